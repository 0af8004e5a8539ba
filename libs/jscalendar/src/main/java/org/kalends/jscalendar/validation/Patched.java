package org.kalends.jscalendar.validation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;

/** A value as it would be after a patch, without a copy of what the patch leaves alone. */
final class Patched {
    private final JsonNode node;
    private final boolean replaced;
    private Map<String, Patched> changes = Map.of();

    private Patched(JsonNode node, boolean replaced) {
        this.node = node;
        this.replaced = replaced;
    }

    static Patched of(JsonNode unchanged) {
        return new Patched(unchanged, false);
    }

    /** Records one pointer of a patch whose pointers do not overlap, or gives the reason why it does not fit. */
    Optional<String> set(Pointer pointer, JsonNode value) {
        Patched parent = this;
        for (String token : pointer.tokens().subList(0, pointer.tokens().size() - 1)) {
            JsonNode next = Pointer.step(parent.node, token);
            if (next == null || !next.isContainer()) {
                return Optional.of("goes through a property that does not exist or is not an object");
            }
            parent = parent.writableChanges().computeIfAbsent(token, name -> of(next));
        }
        if (parent.node.isArray() && (value.isNull() || Pointer.step(parent.node, pointer.last()) == null)) {
            return Optional.of("may only replace an element that exists");
        }
        parent.writableChanges().put(pointer.last(), new Patched(value, true));
        return Optional.empty();
    }

    private Map<String, Patched> writableChanges() {
        if (changes.isEmpty()) {
            changes = new LinkedHashMap<>();
        }
        return changes;
    }

    /** The value that the patch gives, or else the original, without any changes inside it. */
    JsonNode node() {
        return node;
    }

    /** Whether the patch sets or removes this value whole. */
    boolean isReplaced() {
        return replaced;
    }

    boolean isPresent() {
        return !node.isMissingNode() && !(replaced && node.isNull());
    }

    Map<String, Patched> changes() {
        return changes;
    }

    Patched get(String name) {
        Patched changed = changes.get(name);
        return changed == null ? of(node.path(name)) : changed;
    }

    boolean has(String name) {
        return get(name).isPresent();
    }

    /** The member if it is a string, and otherwise the empty string. */
    String text(String name) {
        JsonNode member = get(name).node;
        return member.isString() ? member.stringValue() : "";
    }

    int size() {
        int size = node.size();
        for (Map.Entry<String, Patched> change : changes.entrySet()) {
            size += (change.getValue().isPresent() ? 1 : 0) - (node.has(change.getKey()) ? 1 : 0);
        }
        return size;
    }

    /** How many of a path's tokens make up the patch's pointer that covers it; 0 if none does. */
    int pointerLengthIn(List<String> path) {
        Patched at = this;
        for (int i = 0; i < path.size(); i++) {
            at = at.get(path.get(i));
            if (at.replaced) {
                return i + 1;
            }
        }
        return 0;
    }
}
