package org.kalends.json;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** A PatchObject: pointers, none inside another, each with the value to set or null to remove. */
public final class Patch {
    /** JMAP and JSCalendar differ only over arrays. */
    public enum Dialect {
        /** RFC 8620 section 5.3: no pointer may enter an array. */
        JMAP,
        /** A pointer may enter an array, and replace an element that exists. */
        JSCALENDAR
    }

    private final Map<Pointer, JsonNode> entries;

    private Patch(Map<Pointer, JsonNode> entries) {
        this.entries = Collections.unmodifiableMap(entries);
    }

    /** Throws {@link InvalidPatchException} for a malformed pointer, or one that is the prefix of another. */
    public static Patch parse(ObjectNode patchObject) {
        Map<Pointer, JsonNode> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : patchObject.properties()) {
            Pointer pointer = Pointer.parse(member.getKey())
                    .orElseThrow(() -> new InvalidPatchException(member.getKey(), "has a ~ that is not ~0 or ~1"));
            entries.put(pointer, member.getValue());
        }
        refuseOverlap(patchObject.propertyNames());
        return new Patch(entries);
    }

    private static void refuseOverlap(Collection<String> paths) {
        // With a slash appended, a pointer sorts directly before those that it is the prefix of.
        List<String> sorted = paths.stream().map(path -> path + "/").sorted().toList();
        for (int i = 1; i < sorted.size(); i++) {
            String inner = sorted.get(i);
            String outer = sorted.get(i - 1);
            if (inner.startsWith(outer)) {
                throw new InvalidPatchException(
                        inner.substring(0, inner.length() - 1),
                        "is inside " + outer.substring(0, outer.length() - 1) + ", which is patched too");
            }
        }
    }

    /** The smallest patch that turns one object into the other, in either dialect. Neither may have a null at the top. */
    public static Patch diff(ObjectNode before, ObjectNode after) {
        Map<Pointer, JsonNode> entries = new LinkedHashMap<>();
        diff(Pointer.ROOT, before, after, entries);
        return new Patch(entries);
    }

    private static void diff(Pointer at, ObjectNode before, ObjectNode after, Map<Pointer, JsonNode> entries) {
        for (String name : before.propertyNames()) {
            if (!after.has(name)) {
                entries.put(at.child(name), NullNode.getInstance());
            }
        }
        for (Map.Entry<String, JsonNode> member : after.properties()) {
            JsonNode old = before.get(member.getKey());
            if (old instanceof ObjectNode from && member.getValue() instanceof ObjectNode to && !gainsNull(from, to)) {
                diff(at.child(member.getKey()), from, to, entries);
            } else if (!Json.same(old, member.getValue())) {
                entries.put(at.child(member.getKey()), member.getValue());
            }
        }
    }

    /** A patch cannot set a member to null, so such an object is replaced whole. */
    private static boolean gainsNull(ObjectNode before, ObjectNode after) {
        return after.properties().stream()
                .anyMatch(member -> member.getValue().isNull()
                        && !before.path(member.getKey()).isNull());
    }

    public Map<Pointer, JsonNode> entries() {
        return entries;
    }

    /** Whether any pointer is at or inside this top-level property. */
    public boolean touches(String property) {
        return entries.keySet().stream().anyMatch(pointer -> pointer.first().equals(property));
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        entries.forEach((pointer, value) -> json.set(pointer.toString(), value.deepCopy()));
        return json;
    }

    /** A patched deep copy of the target. Throws {@link InvalidPatchException} if a pointer does not fit it. */
    public ObjectNode applyTo(ObjectNode target, Dialect dialect) {
        ObjectNode result = target.deepCopy();
        entries.forEach((pointer, value) -> apply(result, pointer, value, dialect));
        return result;
    }

    private static void apply(ObjectNode root, Pointer pointer, JsonNode value, Dialect dialect) {
        JsonNode parent = root;
        for (String token : pointer.tokens().subList(0, pointer.tokens().size() - 1)) {
            JsonNode next = Pointer.step(parent, token);
            if (next == null || !next.isContainer()) {
                throw new InvalidPatchException(
                        pointer.toString(), "goes through " + token + ", which does not exist or is not an object");
            }
            if (next.isArray() && dialect == Dialect.JMAP) {
                throw new InvalidPatchException(pointer.toString(), "points inside an array; replace the array whole");
            }
            parent = next;
        }
        if (parent instanceof ArrayNode array) {
            if (value.isNull() || Pointer.step(array, pointer.last()) == null) {
                throw new InvalidPatchException(pointer.toString(), "may only replace an element that exists");
            }
            array.set(Integer.parseInt(pointer.last()), value.deepCopy());
        } else if (value.isNull()) {
            ((ObjectNode) parent).remove(pointer.last());
        } else {
            ((ObjectNode) parent).set(pointer.last(), value.deepCopy());
        }
    }
}
