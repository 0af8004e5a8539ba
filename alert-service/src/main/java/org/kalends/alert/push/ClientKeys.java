package org.kalends.alert.push;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A subscription's {@code keys}, checked, and in base64url without padding. */
record ClientKeys(String p256dh, String auth) {
    private static final int AUTH_OCTETS = 16;

    /** Empty for none, and after adding a violation. */
    static Optional<ClientKeys> parse(JsonNode keys, List<Violation> violations) {
        if (keys.isNull() || keys.isMissingNode()) {
            return Optional.empty();
        }
        if (!keys.isObject()) {
            violations.add(Violation.of("keys", "must be null, or an object with p256dh and auth"));
            return Optional.empty();
        }
        Optional<String> p256dh =
                member(keys, "p256dh", point -> P256.publicKey(point).isPresent());
        Optional<String> auth = member(keys, "auth", secret -> secret.length == AUTH_OCTETS);
        if (p256dh.isEmpty()) {
            violations.add(Violation.of("keys", "must have p256dh, an uncompressed point on P-256 in base64url"));
        }
        if (auth.isEmpty()) {
            violations.add(Violation.of("keys", "must have auth, " + AUTH_OCTETS + " octets in base64url"));
        }
        return p256dh.flatMap(point -> auth.map(secret -> new ClientKeys(point, secret)));
    }

    private static Optional<String> member(JsonNode keys, String name, Predicate<byte[]> isValid) {
        return keys.path(name)
                .stringValueOpt()
                .flatMap(Base64Url::parse)
                .filter(isValid)
                .map(Base64Url::encode);
    }

    ObjectNode toJson() {
        return Json.object().put("p256dh", p256dh).put("auth", auth);
    }

    @Override
    public String toString() {
        return "ClientKeys";
    }
}
