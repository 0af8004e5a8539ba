package org.kalends.jmap.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;

/** The collations of the RFC 4790 registry that /query sorts by. */
public enum Collation {
    /** RFC 5051, and the default. */
    UNICODE_CASEMAP("i;unicode-casemap"),
    ASCII_CASEMAP("i;ascii-casemap"),
    OCTET("i;octet");

    private final String identifier;

    Collation(String identifier) {
        this.identifier = identifier;
    }

    public String identifier() {
        return identifier;
    }

    static Optional<Collation> of(String identifier) {
        return Arrays.stream(values())
                .filter(known -> known.identifier.equals(identifier))
                .findFirst();
    }

    /** Octets whose unsigned order is this collation's order. */
    public byte[] key(String text) {
        StringBuilder mapped = new StringBuilder();
        text.codePoints()
                .map(c -> this == UNICODE_CASEMAP || (this == ASCII_CASEMAP && c < 128) ? Character.toTitleCase(c) : c)
                .forEach(mapped::appendCodePoint);
        return (this == UNICODE_CASEMAP ? Normalizer.normalize(mapped, Normalizer.Form.NFKD) : mapped.toString())
                .getBytes(UTF_8);
    }
}
