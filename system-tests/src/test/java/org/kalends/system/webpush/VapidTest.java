package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.crypto.tink.subtle.EllipticCurves;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.kalends.system.admin.OpenApi;
import org.kalends.system.harness.PushEndpoint;
import tools.jackson.databind.JsonNode;

class VapidTest extends WebPushFixture {
    /** Checks the token with Nimbus, as a push service that knows this key would. */
    private void assertSigned(PushEndpoint.Request push, String key) throws Exception {
        Matcher header = Pattern.compile("vapid t=(\\S+), k=(\\S+)").matcher(push.header("Authorization"));
        assertThat(header.matches()).isTrue();
        assertThat(header.group(2)).isEqualTo(key);

        SignedJWT token = SignedJWT.parse(header.group(1));
        assertThat(token.verify(new ECDSAVerifier(EllipticCurves.getEcPublicKey(
                        EllipticCurves.CurveType.NIST_P256,
                        EllipticCurves.PointFormatType.UNCOMPRESSED,
                        Base64.getUrlDecoder().decode(key)))))
                .isTrue();
        JWTClaimsSet claims = token.getJWTClaimsSet();
        Instant now = SYSTEM.clock().instant();
        assertThat(claims.getAudience()).containsExactly(endpoint.origin());
        assertThat(claims.getExpirationTime().toInstant()).isBetween(now, now.plus(Duration.ofHours(24)));
    }

    @Test
    void aVerificationIsSignedWithTheSessionsKey() throws Exception {
        create(endpoint.subscription("{}"));

        assertSigned(endpoint.next(), vapidKey(user.session()));
    }

    @Test
    void afterAChangeOfKeyOldSubscriptionsKeepTheirsUntilTheTransitionEnds() throws Exception {
        // From the past, so that the new key's time has come when the clock is put right.
        SYSTEM.clock().advance(Duration.ofHours(-1));
        JsonNode before = user.session();
        String old = endpoint.subscribe(user, EVENTS);
        JsonNode keys = OpenApi.conforming(
                        SYSTEM.admin("/admin/push/vapid-keys").post())
                .expect(201)
                .json()
                .required("keys");
        SYSTEM.clock().reset();

        String newKey =
                keys.get(keys.size() - 1).required("applicationServerKey").asString();
        eventually(() -> vapidKey(user.session()).equals(newKey));
        assertThat(user.request("[]").path("sessionState")).isNotEqualTo(before.path("state"));
        write();
        assertSigned(endpoint.next(), vapidKey(before));

        SYSTEM.clock().advance(Duration.ofDays(6));
        String renewed = user.create("PushSubscription", "%s", endpoint.subscription("{}"));
        assertSigned(endpoint.next(), newKey);
        assertThat(update(old, "{'expires': null}").at("/updated/" + old + "/expires"))
                .isEqualTo(keys.get(keys.size() - 2).required("retiredAt"));

        SYSTEM.clock().advance(Duration.ofDays(1));
        assertThat(list(user).findValuesAsString("id")).containsExactly(renewed);
    }
}
