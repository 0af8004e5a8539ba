package org.kalends.compat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Visits every object in an event or a patch, outer ones first. The entries of a patch that share a parent are
 * visited as part of that parent, so that one rule for an object serves records, patches and overrides alike.
 */
record Walk(Consumer<Members> rule) {
    private static final Set<String> METHOD_MAPS = Set.of("replyTo", "sendTo");

    /**
     * Members of one object, for a rule to change in place.
     *
     * @param isWhole false if these are only the members that a patch sets, where a null is a removal
     */
    record Members(Kind kind, Pointer at, ObjectNode json, boolean isWhole) {
        /** A member of the event itself, and not of one of its overrides. */
        boolean isTop() {
            return at.tokens().isEmpty();
        }

        /** In place, if it is an object. Two keys that would become one stay apart, to be refused rather than lost. */
        static void renameKeys(JsonNode map, UnaryOperator<String> rename) {
            if (map instanceof ObjectNode object) {
                ObjectNode renamed = Json.object();
                object.forEachEntry((key, value) -> {
                    String other = rename.apply(key);
                    renamed.set(object.has(other) || renamed.has(other) ? key : other, value);
                });
                object.removeAll().setAll(renamed);
            }
        }
    }

    /** Changes the value in place. */
    void value(Kind kind, Pointer at, JsonNode value) {
        if (kind == Kind.OTHER) {
            return;
        }
        if (value.isArray()) {
            value.forEach(element -> value(kind, at, element));
        } else if (value instanceof ObjectNode object) {
            members(new Members(kind, at, object, true));
        }
    }

    /** Changes the patch in place. */
    void patch(Pointer at, ObjectNode patch) {
        Map<Pointer, ObjectNode> byParent = new LinkedHashMap<>();
        ObjectNode malformed = Json.object();
        patch.forEachEntry((key, value) -> Pointer.parse(key)
                .ifPresentOrElse(pointer -> group(byParent, pointer.tokens(), value), () -> malformed.set(key, value)));
        patch.removeAll().setAll(malformed);
        byParent.forEach((parent, json) -> {
            Pointer path = new Pointer(Stream.concat(at.tokens().stream(), parent.tokens().stream())
                    .toList());
            members(new Members(Kind.EVENT.at(parent.tokens()), path, json, false));
            json.forEachEntry((name, value) -> patch.set(parent.child(name).toString(), value));
        });
    }

    private static void group(Map<Pointer, ObjectNode> byParent, List<String> tokens, JsonNode value) {
        int last = tokens.size() - 1;
        // replyTo/imip points into an object that is stored as one string, so it stands for that whole object.
        boolean intoMethodMap = last > 0
                && tokens.get(last).equals("imip")
                && METHOD_MAPS.contains(tokens.get(last - 1))
                && Kind.EVENT.at(tokens.subList(0, last - 1)) != Kind.OTHER;
        int name = intoMethodMap ? last - 1 : last;
        byParent.computeIfAbsent(new Pointer(tokens.subList(0, name)), unused -> Json.object())
                .set(tokens.get(name), intoMethodMap ? Json.object().set("imip", value) : value);
    }

    private void members(Members members) {
        if (members.kind() == Kind.OTHER) {
            return;
        }
        rule.accept(members);
        if (members.kind() == Kind.OVERRIDE) {
            patch(members.at(), members.json());
        } else {
            members.json()
                    .forEachEntry((name, value) ->
                            value(members.kind().child(name), members.at().child(name), value));
        }
    }
}
