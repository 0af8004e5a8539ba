package org.kalends.kit.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.kalends.contracts.Service;

/** Signs and checks internal calls. A signature covers the service called, the method, target, time and body. */
public final class Signatures {
    /** {@code v1 <seconds since 1970> <SHA-256 of the body> <HMAC-SHA-256>}, the last two in base64url. */
    public static final String HEADER = "Kalends-Signature";

    private static final String ALGORITHM = "HmacSHA256";
    private static final Duration MAX_CLOCK_DIFFERENCE = Duration.ofMinutes(2);
    private static final Pattern FORM = Pattern.compile("v1 ([0-9]{1,12}) ([A-Za-z0-9_-]{43}) [A-Za-z0-9_-]{43}");

    private final SecretKeySpec key;
    private final List<SecretKeySpec> acceptedKeys;
    private final Clock clock;

    public Signatures(String secret, Clock clock) {
        this(secret, List.of(), clock);
    }

    /** Further secrets are accepted but never signed with, so that replicas can change over one by one. */
    Signatures(String secret, List<String> alsoAccepted, Clock clock) {
        this.acceptedKeys = Stream.concat(Stream.of(secret), alsoAccepted.stream())
                .map(each -> new SecretKeySpec(each.getBytes(UTF_8), ALGORITHM))
                .toList();
        this.key = acceptedKeys.get(0);
        this.clock = clock;
    }

    /** {@code target} is the path and query as they are sent. */
    public String sign(Service audience, String method, String target, byte[] bodySha256) {
        return header(key, audience, method, target, clock.instant().getEpochSecond(), encode(bodySha256));
    }

    /** The digest that the body must have, if the header is genuine and fresh. Nothing need be read before this. */
    Optional<byte[]> verify(String header, Service audience, String method, String target) {
        Matcher parts = FORM.matcher(header);
        if (!parts.matches()) {
            return Optional.empty();
        }
        long time = Long.parseLong(parts.group(1));
        boolean fresh = Math.abs(clock.instant().getEpochSecond() - time) <= MAX_CLOCK_DIFFERENCE.toSeconds();
        boolean genuine = acceptedKeys.stream()
                .map(accepted -> header(accepted, audience, method, target, time, parts.group(2)))
                .anyMatch(expected -> MessageDigest.isEqual(expected.getBytes(UTF_8), header.getBytes(UTF_8)));
        return fresh && genuine ? Optional.of(Base64.getUrlDecoder().decode(parts.group(2))) : Optional.empty();
    }

    private static String header(
            SecretKeySpec key, Service audience, String method, String target, long time, String digest) {
        String claims = "v1 " + time + " " + digest;
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            String signed = String.join("\n", claims, audience.moduleName(), method, target);
            return claims + " " + encode(mac.doFinal(signed.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
