package org.kalends.json;

import java.math.BigDecimal;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads and writes JSON that we made ourselves. Input from clients goes through {@link IJson}. */
public final class Json {
    private static final long MAX_SAFE_INTEGER = (1L << 53) - 1;
    private static final BigDecimal MAX_SAFE_DECIMAL = BigDecimal.valueOf(MAX_SAFE_INTEGER);

    /** Keeps numbers exact, and skips unknown fields so that a reader survives a newer writer. */
    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxNameLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private static final ObjectReader OBJECTS = MAPPER.readerFor(ObjectNode.class);

    private Json() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    public static ObjectNode parseObject(String text) {
        return OBJECTS.readValue(text);
    }

    public static ObjectNode parseUtf8(byte[] object) {
        return OBJECTS.readValue(object);
    }

    public static byte[] bytes(Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    public static String text(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    /** JMAP answers with null in place of an empty map or list. */
    public static JsonNode orNull(JsonNode container) {
        return container.isEmpty() ? NullNode.getInstance() : container;
    }

    /** Reports roughly how long the value's text is, piece by piece, so that the scale can throw when it is enough. */
    public static void weigh(JsonNode value, LongConsumer scale) {
        if (value instanceof ObjectNode object) {
            long own = 3;
            for (Map.Entry<String, JsonNode> member : object.properties()) {
                own += 3 + member.getKey().length();
                if (member.getValue() instanceof StringNode text) {
                    own += 3 + text.stringValue().length();
                } else {
                    weigh(member.getValue(), scale);
                }
            }
            scale.accept(own);
        } else {
            scale.accept(3L + (value.isContainer() ? 0 : value.asString("").length()));
            value.forEach(child -> weigh(child, scale));
        }
    }

    /** Equality by value: unlike {@link JsonNode#equals}, it does not tell an int from a long of the same value. */
    public static boolean same(@Nullable JsonNode a, @Nullable JsonNode b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.equals(Json::compareScalars, b);
    }

    private static int compareScalars(JsonNode a, JsonNode b) {
        if (a.isNumber() && b.isNumber()) {
            return a.decimalValue().compareTo(b.decimalValue());
        }
        return a.equals(b) ? 0 : 1;
    }

    /** The value as an {@code Int} (RFC 8620 section 1.3): a whole number that a double holds exactly. */
    public static OptionalLong safeInteger(JsonNode value) {
        if (!value.isNumber()) {
            return OptionalLong.empty();
        }
        if (value.isInt()) {
            return OptionalLong.of(value.intValue());
        }
        BigDecimal number = value.decimalValue();
        boolean safe = number.abs().compareTo(MAX_SAFE_DECIMAL) <= 0
                && number.stripTrailingZeros().scale() <= 0;
        return safe ? OptionalLong.of(number.longValue()) : OptionalLong.empty();
    }
}
