package org.kalends.compat;

import java.util.List;
import java.util.function.Predicate;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Rewrites pointers that go through an object which does not exist, so that they create it. */
final class MissingParents {

    /** More than any record has, so that a pointer cannot build a tree too deep to walk. */
    private static final int MAX_TOKENS = 16;

    private MissingParents() {}

    static ObjectNode supply(ObjectNode patchObject, ObjectNode target, Predicate<String> underProperty) {
        ObjectNode patch = Json.object();
        Patch.parse(patchObject).entries().forEach((pointer, value) -> {
            List<String> tokens = pointer.tokens();
            int existing = 0;
            for (JsonNode node = target; existing < tokens.size() - 1 && node.hasNonNull(tokens.get(existing)); ) {
                node = node.path(tokens.get(existing++));
            }
            if (existing == tokens.size() - 1 || tokens.size() > MAX_TOKENS || !underProperty.test(pointer.first())) {
                patch.set(pointer.toString(), value);
            } else if (!value.isNull()) {
                ObjectNode parent = patch.withObjectProperty(new Pointer(tokens.subList(0, existing + 1)).toString());
                for (String token : tokens.subList(existing + 1, tokens.size() - 1)) {
                    parent = parent.withObjectProperty(token);
                }
                parent.set(pointer.last(), value);
            }
        });
        return patch;
    }
}
