package org.kalends.gateway.signin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    @Test
    void basicIsUtf8AndSplitsAtTheFirstColon() {
        String encoded = Base64.getEncoder().encodeToString("zoë@example.com:a:£".getBytes(UTF_8));

        assertThat(Credentials.parse("bASIC  " + encoded)).contains(new Credentials("zoë@example.com", "a:£"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Basic", "Bearer ", "Basic !!!", "Basic YWJj", "Basic OmE=", "Basic /zph", "Digest a"})
    void malformedHeadersAreNoCredentials(String header) {
        assertThat(Credentials.parse(header)).isEmpty();
    }

    @Test
    void aTokenNeverHasTheFingerprintOfAPassword() {
        assertThat(new Credentials(null, "ann:secret").fingerprint())
                .isNotEqualTo(new Credentials("ann", "secret").fingerprint());
    }
}
