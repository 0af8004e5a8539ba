package org.kalends.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.security.SecureRandom;
import java.util.Optional;

/** The Id type of RFC 8620 section 1.2, which JSCalendar shares. */
public record Id(@JsonValue String value) implements Comparable<Id> {
    private static final int MAX_LENGTH = 255;
    private static final String ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
    private static final int RANDOM_LENGTH = 20;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** A month view checks some hundred thousand characters. */
    private static final boolean[] IS_ALLOWED = new boolean[128];

    static {
        for (char c = 0; c < IS_ALLOWED.length; c++) {
            IS_ALLOWED[c] = Character.isLetterOrDigit(c) || c == '-' || c == '_';
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Id {
        if (!isValid(value)) {
            throw new IllegalArgumentException("An id is 1 to 255 of the characters A-Z, a-z, 0-9, - and _");
        }
    }

    public static boolean isValid(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= IS_ALLOWED.length || !IS_ALLOWED[c]) {
                return false;
            }
        }
        return true;
    }

    public static Optional<Id> parse(String text) {
        return isValid(text) ? Optional.of(new Id(text)) : Optional.empty();
    }

    /** The prefix, which tells types apart, and then 100 random bits in lower case. */
    public static Id random(char prefix) {
        byte[] bytes = new byte[RANDOM_LENGTH];
        RANDOM.nextBytes(bytes);
        StringBuilder id = new StringBuilder().append(prefix);
        for (byte b : bytes) {
            id.append(ALPHABET.charAt(b & 31));
        }
        return new Id(id.toString());
    }

    @Override
    public int compareTo(Id other) {
        return value.compareTo(other.value);
    }

    @Override
    public String toString() {
        return value;
    }
}
