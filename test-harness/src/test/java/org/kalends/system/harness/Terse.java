package org.kalends.system.harness;

import org.kalends.json.Json;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;

/** JSON as tests write it: single quotes are allowed, and values are filled in as by {@link String#formatted}. */
public final class Terse {
    private static final ObjectReader READER = Json.MAPPER.reader().with(JsonReadFeature.ALLOW_SINGLE_QUOTES);

    private Terse() {}

    @SuppressWarnings("AnnotateFormatMethod") // Without values the text is no format, and may hold a bare %.
    public static JsonNode json(String text, Object... values) {
        return READER.readTree(values.length == 0 ? text : text.formatted(values));
    }
}
