package org.kalends.scheduling.attachment;

import java.util.List;
import java.util.stream.Stream;
import org.kalends.jscalendar.LinkMember;
import org.kalends.jscalendar.parts.Localizations;
import org.kalends.jscalendar.parts.Overrides;
import tools.jackson.databind.node.ObjectNode;

/** Changes to the links of a valid event, which stays valid. */
final class LinkEdits {
    static final String HREF = "href";
    static final String BLOB_ID = "blobId";

    private LinkEdits() {}

    /** A link that a patch may rely on cannot go, so it is left pointing nowhere. */
    static void remove(ObjectNode event, LinkMember member) {
        List<String> path = member.at().tokens();
        boolean reliedOn = Stream.of(Overrides.NAME, Localizations.NAME)
                .flatMap(name -> event.path(name).valueStream())
                .flatMap(patch -> patch.propertyNames().stream())
                .anyMatch(pointer -> pointer.startsWith("links/"));
        if (path.size() == 3 && path.get(0).equals("links") && !reliedOn) {
            if (event.withObjectProperty("links").without(path.get(1)).isEmpty()) {
                event.remove("links");
            }
        } else {
            member.holder().remove(member.key());
            member.holder().put(member.keyOf(HREF), "about:invalid");
        }
    }
}
