package org.kalends.scheduling.rsvp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.json.Id;

/** What an RSVP link says. Links that were mailed must stay readable, so a new layout needs a new version. */
record Token(SchedulingCalls.Guest guest, Instant expires) {
    private static final String VERSION = "1";
    private static final String ALGORITHM = "HmacSHA256";
    private static final int SIGNATURE_OCTETS = 16;

    String sign(byte[] key) {
        // None of these can hold a space.
        byte[] payload = String.join(
                        " ",
                        VERSION,
                        Long.toString(expires.getEpochSecond()),
                        guest.accountId().value(),
                        guest.eventId().value(),
                        guest.calendarAddress(),
                        Objects.toString(guest.recurrenceId(), ""))
                .getBytes(UTF_8);
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(ByteBuffer.allocate(SIGNATURE_OCTETS + payload.length)
                        .put(signature(payload, key))
                        .put(payload)
                        .array());
    }

    /** Empty unless this key signed it. It may have expired. */
    static Optional<Token> verify(String text, byte[] key) {
        byte[] bytes;
        try {
            bytes = Base64.getUrlDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        byte[] payload = Arrays.copyOfRange(bytes, Math.min(SIGNATURE_OCTETS, bytes.length), bytes.length);
        if (!MessageDigest.isEqual(signature(payload, key), Arrays.copyOf(bytes, SIGNATURE_OCTETS))) {
            return Optional.empty();
        }
        return Optional.of(new String(payload, UTF_8).split(" ", -1))
                .filter(fields -> fields[0].equals(VERSION))
                .map(fields -> new Token(
                        new SchedulingCalls.Guest(
                                new Id(fields[2]),
                                new Id(fields[3]),
                                fields[4],
                                fields[5].isEmpty() ? null : fields[5]),
                        Instant.ofEpochSecond(Long.parseLong(fields[1]))));
    }

    private static byte[] signature(byte[] payload, byte[] key) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
            return Arrays.copyOf(mac.doFinal(payload), SIGNATURE_OCTETS);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
