package org.kalends.json;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import tools.jackson.databind.JsonNode;

/**
 * Estimates the heap that JSON takes as a tree, in octets. That is from once to thirty times its text, so the length
 * alone cannot tell what is safe to parse.
 */
public final class Footprint {

    private static final int EMPTY_OBJECT = 80;
    private static final int TABLE = 80;
    private static final int ARRAY = 104;
    private static final int MEMBER = 48;
    private static final int STRING = 48;
    private static final int VALUE = 20;
    private static final int DECIMAL = 40;

    /** The parser holds a string several times over while it reads it. */
    private static final int COPIES_OF_A_STRING = 4;

    /** The parser keeps one copy of a name that comes again. These are the digests of recent ones. */
    private final long[] names = new long[256];

    /** Nobody can choose different names that seem the same. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    private long total;
    private long longest;
    private long length;
    private long digest;
    private int width;
    private int previous;
    private boolean inString;
    private boolean escaped;

    private Footprint() {}

    /** Names are left out, since trees share them. */
    public static long of(JsonNode value) {
        if (value.isString()) {
            return VALUE + STRING + ofCharacters(value.stringValue());
        }
        long octets = VALUE;
        if (value.isObject()) {
            octets += EMPTY_OBJECT + (value.isEmpty() ? 0 : TABLE);
            for (Map.Entry<String, JsonNode> member : value.properties()) {
                octets += MEMBER + member.getKey().length() + of(member.getValue());
            }
        } else if (value.isArray()) {
            octets += ARRAY;
            for (JsonNode element : value) {
                octets += of(element);
            }
        } else if (value.isFloatingPointNumber()) {
            octets += DECIMAL;
        } else if (value.isPojo()) {
            octets += Packed.footprint(value);
        }
        return octets;
    }

    /** One character beyond Latin-1 doubles a string. A short one is not worth the look. */
    private static long ofCharacters(String text) {
        int all = 0;
        for (int i = 0; text.length() > 64 && i < text.length(); i++) {
            all |= text.charAt(i);
        }
        return all > 0xFF ? 2L * text.length() : text.length();
    }

    /** What parsing the text would take. It need not be valid. */
    public static long ofText(InputStream utf8) throws IOException {
        Footprint scan = new Footprint();
        byte[] buffer = new byte[8192];
        for (int count = utf8.read(buffer); count >= 0; count = utf8.read(buffer)) {
            for (int i = 0; i < count; i++) {
                scan.accept(buffer[i] & 0xFF);
            }
        }
        return scan.result();
    }

    public static long ofText(String text) {
        Footprint scan = new Footprint();
        for (int i = 0; i < text.length(); i++) {
            scan.accept(text.charAt(i));
        }
        return scan.result();
    }

    private long result() {
        return total + COPIES_OF_A_STRING * Math.max(longest, length);
    }

    private void accept(int c) {
        if (inString) {
            acceptInString(c);
            return;
        }
        switch (c) {
            case '"' -> {
                inString = true;
                length = 0;
                digest = 1;
                width = 1;
            }
            case '{' -> total += EMPTY_OBJECT + TABLE;
            case '}' -> total -= previous == '{' ? TABLE : 0;
            case '[' -> total += ARRAY;
            case ',' -> total += VALUE;
            case '.', 'E' -> total += DECIMAL;
            case 'e' -> total += previous <= '9' ? DECIMAL : 0;
            case ':' -> acceptName();
            default -> {}
        }
        previous = c;
    }

    private void acceptInString(int c) {
        if (c == '"' && !escaped) {
            inString = false;
            total += STRING + length * width;
            longest = Math.max(longest, length);
            return;
        }
        if (c > 0xC3 || (escaped && c == 'u')) {
            width = 2;
        }
        escaped = c == '\\' && !escaped;
        length++;
        digest = Long.rotateLeft((digest + c) * multiplier, 29);
    }

    private void acceptName() {
        int slot = (int) (digest >>> 1 & (names.length - 1));
        boolean isShared = previous == '"' && names[slot] == digest;
        total += MEMBER - (isShared ? STRING + length * width : 0);
        names[slot] = digest;
    }
}
