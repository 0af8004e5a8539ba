package org.kalends.compat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.jscalendar.validation.EventDefaults;
import org.kalends.jscalendar.validation.EventProperties;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Lenient clients write {@code recurrenceOverrides/DATE/…} to mean "this, on that date", whether or not there is an
 * override, and however it is spelt. All such pointers for a date become one that sets its whole override.
 */
final class LenientOverrides {
    private static final String OVERRIDES = "recurrenceOverrides";
    private static final String EXCLUDED = "excluded";

    private LenientOverrides() {}

    static ObjectNode merge(ObjectNode patchObject, ObjectNode event) {
        ObjectNode patch = Json.object();
        Map<Pointer, ObjectNode> overrides = new LinkedHashMap<>();
        Patch.parse(patchObject).entries().forEach((pointer, value) -> {
            List<String> tokens = pointer.tokens();
            Optional<Pointer> inner = tokens.size() < 3 || !pointer.first().equals(OVERRIDES)
                    ? Optional.empty()
                    : Pointer.parse(tokens.get(2));
            if (inner.isEmpty()) {
                patch.set(pointer.toString(), value);
                return;
            }
            ObjectNode override = overrides.computeIfAbsent(
                    Pointer.of(OVERRIDES, tokens.get(1)),
                    at -> at.valueIn(event) instanceof ObjectNode stored ? stored.deepCopy() : Json.object());
            Stream<String> path =
                    Stream.concat(inner.get().tokens().stream(), tokens.stream().skip(3));
            set(override, new Pointer(path.toList()), value, event);
        });
        overrides.forEach((at, override) -> {
            JsonNode stored = at.valueIn(event);
            if (stored != null || !override.isEmpty()) {
                patch.set(at.toString(), override);
            }
        });
        return patch;
    }

    private static void set(ObjectNode override, Pointer pointer, JsonNode value, ObjectNode event) {
        String key = pointer.toString();
        JsonNode inherited = pointer.valueIn(event);
        if (key.equals(EXCLUDED) && !value.booleanValue(false)) {
            override.remove(EXCLUDED);
            return;
        }
        if (!EventProperties.isOverridable(pointer.first())
                && Json.same(value.isNull() ? null : value, EventDefaults.effective(event, key))) {
            // Editors send the whole form, with what only the series can have.
            return;
        }
        Optional<String> outer = override.propertyNames().stream()
                .filter(other -> key.startsWith(other + "/"))
                .findFirst();
        if (outer.isPresent()) {
            String inside = Pointer.of(outer.get()) + key.substring(outer.get().length());
            override.setAll(Patch.parse(Json.object().set(inside, value)).applyTo(override, Patch.Dialect.JMAP));
        } else if (value.isNull() && (override.has(key) || inherited == null)) {
            override.remove(key);
        } else {
            override.remove(override.propertyNames().stream()
                    .filter(other -> other.startsWith(key + "/"))
                    .toList());
            override.set(key, value);
        }
    }
}
