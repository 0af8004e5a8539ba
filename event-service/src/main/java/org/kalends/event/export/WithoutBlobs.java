package org.kalends.event.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.jscalendar.LinkMember;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes the links to uploaded files out of an event, with every patch that points into one of them. */
final class WithoutBlobs {
    private static final Set<String> HOLD_PATCHES = Set.of("recurrenceOverrides", "localizations");

    /** The length of the pointer to a link of the event itself, and to one of a location or participant. */
    private static final int OWN = 2;

    private static final int NESTED = 4;

    private final Set<List<String>> links;

    private WithoutBlobs(Set<List<String>> links) {
        this.links = links;
    }

    /** Leaves the event as it is. */
    static ObjectNode of(ObjectNode event) {
        Set<List<String>> links = LinkMember.find(event, "blobId").stream()
                .map(blobId -> linkOf(blobId.at().tokens()))
                .collect(Collectors.toSet());
        if (links.isEmpty()) {
            return event;
        }
        ObjectNode copy = event.deepCopy();
        new WithoutBlobs(links).prune(copy, List.of());
        return copy;
    }

    /** Where the link that has this member is, in the event once patched. */
    private static List<String> linkOf(List<String> written) {
        if (HOLD_PATCHES.contains(written.get(0))) {
            return linkOf(written.subList(2, written.size()));
        }
        List<String> member = new ArrayList<>(pointer(written.get(0)));
        member.addAll(written.subList(1, written.size()));
        return member.subList(0, member.size() - 1);
    }

    /** At the top, of an event and of a patch alike, names are pointers. */
    private void prune(ObjectNode object, List<String> at) {
        for (String name : List.copyOf(object.propertyNames())) {
            List<String> path = new ArrayList<>(at);
            path.addAll(at.isEmpty() ? pointer(name) : List.of(name));
            if (at.isEmpty() && HOLD_PATCHES.contains(name)) {
                for (JsonNode value : object.path(name)) {
                    if (value instanceof ObjectNode patch) {
                        prune(patch, List.of());
                    }
                }
            } else if (isInLink(path, OWN) || isInLink(path, NESTED)) {
                object.remove(name);
            } else if (path.size() < NESTED && object.get(name) instanceof ObjectNode inner) {
                prune(inner, path);
            }
        }
    }

    private boolean isInLink(List<String> path, int length) {
        return path.size() >= length && links.contains(path.subList(0, length));
    }

    private static List<String> pointer(String name) {
        return Pointer.parse(name).map(Pointer::tokens).orElse(List.of(name));
    }
}
