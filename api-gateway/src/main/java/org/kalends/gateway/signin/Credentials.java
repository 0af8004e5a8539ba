package org.kalends.gateway.signin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.InvalidKeyException;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Basic credentials or, without a username, a Bearer token. */
record Credentials(@Nullable String username, String secret) {
    private static final String HMAC = "HmacSHA256";
    private static final SecretKeySpec KEY = new SecretKeySpec(randomKey(), HMAC);
    private static final Pattern HEADER = Pattern.compile("(?i)(Basic|Bearer) +(\\S.*)");

    /** Empty for another scheme or a malformed value. */
    static Optional<Credentials> parse(String authorization) {
        Matcher header = HEADER.matcher(authorization.strip());
        if (!header.matches()) {
            return Optional.empty();
        }
        if (header.group(1).equalsIgnoreCase("Bearer")) {
            return Optional.of(new Credentials(null, header.group(2)));
        }
        try {
            String pair = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(Base64.getDecoder().decode(header.group(2))))
                    .toString();
            int colon = pair.indexOf(':');
            return colon < 1 || pair.indexOf('\0') >= 0
                    ? Optional.empty()
                    : Optional.of(new Credentials(pair.substring(0, colon), pair.substring(colon + 1)));
        } catch (IllegalArgumentException | CharacterCodingException malformed) {
            return Optional.empty();
        }
    }

    /** Stands for the credentials in a cache. It is keyed anew by each process. */
    String fingerprint() {
        return digest(username == null ? ":" + secret : username + ":" + secret);
    }

    /** Stands for the name however it is spelt, in bounded space. All Bearer tokens share one. */
    String name() {
        return username == null ? "" : digest(username.strip().toLowerCase(Locale.ROOT));
    }

    private static String digest(String text) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(KEY);
            return Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException | InvalidKeyException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] randomKey() {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        return key;
    }

    @Override
    public String toString() {
        return "Credentials";
    }
}
