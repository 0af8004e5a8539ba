package org.kalends.alert.push;

import java.util.Base64;
import java.util.Optional;

/** Written without padding, and read with or without. */
final class Base64Url {
    private Base64Url() {}

    static String encode(byte[] octets) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(octets);
    }

    static byte[] decode(String text) {
        return Base64.getUrlDecoder().decode(text);
    }

    static Optional<byte[]> parse(String text) {
        try {
            return Optional.of(decode(text));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
