package org.kalends.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** A parser for I-JSON (RFC 7493): UTF-8, no repeated member names, no lone surrogates and no noncharacters. */
public final class IJson {
    private static final String NOT_UTF_8 = "The input is not UTF-8";

    private final int maxDepth;
    private final JsonMapper mapper;

    public IJson(int maxDepth) {
        this.maxDepth = maxDepth;
        // Clients choose the names, so a table of names that outlives the request only grows.
        mapper = mapper(maxDepth, false);
    }

    private static JsonMapper mapper(int maxDepth, boolean sharesNames) {
        return JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(maxDepth)
                                .maxNameLength(Integer.MAX_VALUE)
                                .build())
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .configure(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES, sharesNames)
                        .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                        .build())
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
    }

    /** The input is not I-JSON. The message names the cause. */
    public static final class NotIJsonException extends Exception {
        private static final long serialVersionUID = 1L;

        private final boolean tooDeep;

        NotIJsonException(String message) {
            this(message, false);
        }

        NotIJsonException(String message, boolean tooDeep) {
            super(message);
            this.tooDeep = tooDeep;
        }

        /** Whether the cause is the limit on nesting. */
        public boolean isTooDeep() {
            return tooDeep;
        }
    }

    public JsonNode parse(byte[] utf8) throws NotIJsonException {
        String text = decode(utf8);
        return checked(() -> mapper.readTree(text));
    }

    /** For a long text, which is never whole in memory, and whose names are each kept once. */
    public JsonNode parse(InputStream utf8) throws NotIJsonException {
        return checked(() -> mapper(maxDepth, true).readTree(new InputStreamReader(utf8, UTF_8.newDecoder())));
    }

    private static JsonNode checked(Supplier<JsonNode> parse) throws NotIJsonException {
        JsonNode root;
        try {
            root = parse.get();
        } catch (JacksonIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw new NotIJsonException(NOT_UTF_8);
            }
            throw e;
        } catch (StreamConstraintsException e) {
            throw new NotIJsonException(
                    e.getOriginalMessage().replaceAll(", from `[^`]*`", ""),
                    e.getOriginalMessage().contains("nesting depth"));
        } catch (JacksonException e) {
            throw new NotIJsonException(describe(e));
        } catch (NumberFormatException e) {
            throw new NotIJsonException("A number is out of range");
        }
        if (root.isMissingNode()) {
            throw new NotIJsonException("The input is empty");
        }
        checkCodePoints(root);
        return root;
    }

    private static String describe(JacksonException e) {
        // The message quotes the input, and must itself be fit for an I-JSON answer.
        StringBuilder message = new StringBuilder();
        e.getOriginalMessage().codePoints().limit(200).forEach(c -> message.appendCodePoint(isAllowed(c) ? c : '?'));
        var at = e.getLocation();
        return at == null
                ? message.toString()
                : message + " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    }

    private static String decode(byte[] utf8) throws NotIJsonException {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8)).toString();
        } catch (CharacterCodingException e) {
            throw new NotIJsonException(NOT_UTF_8);
        }
    }

    private static void checkCodePoints(JsonNode node) throws NotIJsonException {
        if (node.isString()) {
            checkCodePoints(node.stringValue());
        }
        for (String name : node.propertyNames()) {
            checkCodePoints(name);
        }
        for (JsonNode child : node) {
            checkCodePoints(child);
        }
    }

    private static void checkCodePoints(String text) throws NotIJsonException {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            if (!isAllowed(c)) {
                throw new NotIJsonException("A string holds U+%04X, a lone surrogate or a noncharacter".formatted(c));
            }
            i += Character.charCount(c);
        }
    }

    /** Whether an I-JSON string may hold this code point (RFC 7493 section 2.1). */
    public static boolean isAllowed(int codePoint) {
        boolean surrogate = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
        boolean noncharacter = (codePoint >= 0xFDD0 && codePoint <= 0xFDEF) || (codePoint & 0xFFFE) == 0xFFFE;
        return !surrogate && !noncharacter;
    }
}
