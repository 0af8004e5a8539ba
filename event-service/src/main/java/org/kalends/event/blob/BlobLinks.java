package org.kalends.event.blob;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the Link objects of an event that name a blob (draft-26 section 5.3). The event need not be valid. */
public final class BlobLinks {
    private static final Set<String> HAVE_LINKS = Set.of("locations", "participants");

    private BlobLinks() {}

    public static Set<Id> ids(ObjectNode event) {
        return Set.copyOf(find(event).values());
    }

    /** The path of each {@code blobId}, with its value. */
    public static Map<Pointer, Id> find(ObjectNode event) {
        Map<Pointer, Id> found = new LinkedHashMap<>();
        visitPatch(event, Pointer.ROOT, found);
        return found;
    }

    /** Takes an event or a patch alike, as an event's names are pointers too. */
    private static void visitPatch(JsonNode patch, Pointer at, Map<Pointer, Id> found) {
        patch.forEachEntry((key, value) -> {
            if (key.equals("recurrenceOverrides") || key.equals("localizations")) {
                value.forEachEntry(
                        (name, inner) -> visitPatch(inner, at.child(key).child(name), found));
            } else {
                Pointer.parse(key).ifPresent(meaning -> visit(value, meaning, at.child(key), found));
            }
        });
    }

    /** {@code meaning} is where the value lands in the event once patched, and {@code at} is where it is written. */
    private static void visit(JsonNode value, Pointer meaning, Pointer at, Map<Pointer, Id> found) {
        List<String> tokens = meaning.tokens();
        int links = HAVE_LINKS.contains(meaning.first()) ? 2 : 0;
        if (tokens.size() > links && !tokens.get(links).equals("links")) {
            return;
        }
        if (tokens.size() < links + 3) {
            value.forEachEntry((name, child) -> visit(child, meaning.child(name), at.child(name), found));
        } else if (tokens.size() == links + 3 && meaning.last().equals("blobId")) {
            value.stringValueOpt().flatMap(Id::parse).ifPresent(id -> found.put(at, id));
        }
    }
}
