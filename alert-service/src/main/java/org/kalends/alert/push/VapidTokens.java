package org.kalends.alert.push;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.Signature;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.kalends.json.Json;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;
import tools.jackson.databind.node.ObjectNode;

/** Makes the Authorization header of RFC 8292. A token is used for up to an hour, so that push services can cache it. */
@Component
final class VapidTokens {
    /** Half of what is allowed, to leave room for either clock. */
    private static final Duration LIFETIME = Duration.ofHours(12);

    private static final String HEADER =
            Base64Url.encode(Json.bytes(Json.object().put("typ", "JWT").put("alg", "ES256")));

    private final ConcurrentLruCache<Grant, String> headers = new ConcurrentLruCache<>(1000, this::sign);
    private final VapidKeys keys;
    private final Clock clock;
    private final String contact;

    private record Grant(String publicKey, String origin, Instant expires) {}

    VapidTokens(VapidKeys keys, PushSettings settings, Environment environment, Clock clock) {
        this.keys = keys;
        this.clock = clock;
        String publicUrl = environment.getProperty("kalends.public-url", "");
        this.contact =
                settings.contact().isEmpty() && publicUrl.startsWith("https://") ? publicUrl : settings.contact();
    }

    String authorization(String publicKey, String origin) {
        return headers.get(new Grant(
                publicKey, origin, clock.instant().truncatedTo(ChronoUnit.HOURS).plus(LIFETIME)));
    }

    private String sign(Grant grant) {
        ObjectNode claims = Json.object()
                .put("aud", grant.origin())
                .put("exp", grant.expires().getEpochSecond());
        if (!contact.isEmpty()) {
            claims.put("sub", contact);
        }
        String signed = HEADER + "." + Base64Url.encode(Json.bytes(claims));
        byte[] signature = P256.sure(() -> {
            Signature es256 = Signature.getInstance("SHA256withECDSAinP1363Format");
            es256.initSign(keys.privateKey(grant.publicKey()));
            es256.update(signed.getBytes(US_ASCII));
            return es256.sign();
        });
        return "vapid t=" + signed + "." + Base64Url.encode(signature) + ", k=" + grant.publicKey();
    }
}
