package org.kalends.icalendar;

import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/** The way back for {@link GroupConverter}. */
final class GroupWriter {
    private static final String PRODUCT = "-//Kalends//Kalends//EN";

    private GroupWriter() {}

    static Component write(ObjectNode group, String method, Set<String> pinned) {
        Source source = new Source(group, Kind.GROUP.component(), pinned);
        source.add("VERSION", "2.0");
        source.add(
                "PRODID",
                Escapes.text(source.string("prodId").isBlank() ? PRODUCT : source.string("prodId")),
                "prodId");
        source.add("METHOD", JCal.upper(method));
        source.add("UID", Escapes.text(Escapes.uid(source.string("uid"))), "uid");
        source.addTimestamp("LAST-MODIFIED", "updated");
        source.addText("NAME", "title").with("LANGUAGE", source.string("locale"));
        source.addText("X-WR-CALNAME", "title");
        DescriptionsWriter.shared(source);
        if (source.string("descriptionContentType").isEmpty()) {
            source.addText("X-WR-CALDESC", "description");
        }
        source.add("SOURCE", source.string("source"), "source").with("VALUE", "URI");
        LinksWriter.write(source);
        return source.finish();
    }
}
