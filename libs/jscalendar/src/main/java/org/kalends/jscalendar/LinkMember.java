package org.kalends.jscalendar;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A member of one of an event's Link objects, written in the Link itself or as an entry of a patch.
 *
 * @param at where in the event it is written
 * @param holder the Link or the patch
 */
public record LinkMember(Pointer at, ObjectNode holder) {
    private static final Set<String> HAVE_LINKS = Set.of("locations", "participants");

    /** Every member of this name, in overrides and localizations too. The event need not be valid. */
    public static List<LinkMember> find(ObjectNode event, String name) {
        List<LinkMember> found = new ArrayList<>();
        visitPatch(event, Pointer.ROOT, name, found);
        return found;
    }

    public String key() {
        return at.last();
    }

    public JsonNode value() {
        return holder.path(key());
    }

    /** The key that another member of the same Link has in the holder. */
    public String keyOf(String sibling) {
        return key().substring(0, key().lastIndexOf('/') + 1) + sibling;
    }

    public boolean isPatchEntry() {
        return key().contains("/");
    }

    /** Another member of the same Link: from the holder or, if that is a patch without it, from the event. */
    public JsonNode sibling(String name, ObjectNode event) {
        return isPatchEntry() && !holder.has(keyOf(name)) ? event.at("/" + keyOf(name)) : holder.path(keyOf(name));
    }

    /** Takes an event or a patch alike, as an event's names are pointers too. */
    private static void visitPatch(JsonNode patch, Pointer at, String name, List<LinkMember> found) {
        patch.forEachEntry((key, value) -> {
            if (key.equals("recurrenceOverrides") || key.equals("localizations")) {
                value.forEachEntry(
                        (id, inner) -> visitPatch(inner, at.child(key).child(id), name, found));
            } else {
                Pointer.parse(key)
                        .ifPresent(meaning ->
                                visit(new LinkMember(at.child(key), (ObjectNode) patch), meaning, name, found));
            }
        });
    }

    /** {@code meaning} is where the candidate's value lands in the event once patched. */
    private static void visit(LinkMember candidate, Pointer meaning, String name, List<LinkMember> found) {
        List<String> tokens = meaning.tokens();
        int links = HAVE_LINKS.contains(meaning.first()) ? 2 : 0;
        if (tokens.size() > links && !tokens.get(links).equals("links")) {
            return;
        }
        if (tokens.size() < links + 3 && candidate.value() instanceof ObjectNode object) {
            object.propertyNames()
                    .forEach(key ->
                            visit(new LinkMember(candidate.at.child(key), object), meaning.child(key), name, found));
        } else if (tokens.size() == links + 3 && meaning.last().equals(name)) {
            found.add(candidate);
        }
    }
}
