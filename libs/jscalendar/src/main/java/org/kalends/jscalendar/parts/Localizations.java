package org.kalends.jscalendar.parts;

import java.util.List;
import java.util.stream.Stream;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the pointers that an event localizes. The event need not be valid. */
public final class Localizations {
    public static final String NAME = "localizations";

    private Localizations() {}

    /** Those in one entry of an event or an override. */
    static Stream<String> pointers(String key, JsonNode value) {
        List<String> tokens =
                key.startsWith(NAME) ? Pointer.parse(key).map(Pointer::tokens).orElse(List.of()) : List.of();
        if (tokens.isEmpty() || !tokens.get(0).equals(NAME)) {
            return Stream.empty();
        }
        return switch (tokens.size()) {
            case 1 -> value.valueStream().flatMap(patch -> patch.propertyNames().stream());
            case 2 -> value.propertyNames().stream();
            default -> Stream.of(tokens.get(2));
        };
    }

    /** Those of the series and of every override. */
    public static Stream<String> pointers(ObjectNode event) {
        return Stream.concat(Stream.of(event), event.path(Overrides.NAME).valueStream())
                .flatMap(patch -> patch.properties().stream())
                .flatMap(entry -> pointers(entry.getKey(), entry.getValue()));
    }
}
