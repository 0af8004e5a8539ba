package org.kalends.event.blob;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.kalends.jscalendar.LinkMember;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** Finds the Link objects of an event that name a blob (draft-26 section 5.3). The event need not be valid. */
public final class BlobLinks {

    private BlobLinks() {}

    public static Set<Id> ids(ObjectNode event) {
        return Set.copyOf(find(event).values());
    }

    /** The path of each {@code blobId}, with its value. */
    public static Map<Pointer, Id> find(ObjectNode event) {
        Map<Pointer, Id> found = new LinkedHashMap<>();
        for (LinkMember member : LinkMember.find(event, "blobId")) {
            member.value().stringValueOpt().flatMap(Id::parse).ifPresent(id -> found.put(member.at(), id));
        }
        return found;
    }
}
