package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Supplier;
import org.kalends.json.Id;

/** Keys that come out the same whenever the same data is converted (the conversion draft's "JSCalendar Ids"). */
final class Keys {
    private static final byte[] NAMESPACE = HexFormat.of().parseHex("7f1e1965ae734454b088232c90730ce2");

    private Keys() {}

    /** The UUID, version 5, of the text. */
    static String derive(String text) {
        MessageDigest sha1;
        try {
            sha1 = MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-1", e);
        }
        sha1.update(NAMESPACE);
        ByteBuffer hash = ByteBuffer.wrap(sha1.digest(text.getBytes(UTF_8)));
        long high = (hash.getLong() & ~0xF000L) | 0x5000L;
        long low = (hash.getLong() & (-1L >>> 2)) | Long.MIN_VALUE;
        return new UUID(high, low).toString();
    }

    static String of(Property property, String value) {
        return property.parameter("JSID").filter(Id::isValid).orElseGet(() -> derive(value));
    }

    static String of(Component component, Supplier<String> content) {
        return component
                .text("JSID")
                .filter(Id::isValid)
                .or(() -> component.text("UID").filter(Id::isValid))
                .orElseGet(() -> derive(content.get()));
    }
}
