package org.kalends.gateway.signin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OidcSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "'', kalends, '', KALENDS_OIDC_ISSUER",
        "id.example.com, kalends, '', KALENDS_OIDC_ISSUER",
        "https://id.example.com, '', '', KALENDS_OIDC_AUDIENCE",
        "https://id.example.com, kalends, file:///keys, KALENDS_OIDC_JWKS_URL"
    })
    void aMissingOrBadSettingIsNamed(String issuer, String audience, String jwksUrl, String named) {
        assertThatThrownBy(() -> new OidcSettings(issuer, audience, jwksUrl, false))
                .hasMessageStartingWith(named);
    }

    @Test
    void anIssuersLastSlashIsNotDoubled() {
        assertThat(new OidcSettings("https://id.example.com/", "kalends", "", false).discoveryUrl())
                .isEqualTo("https://id.example.com/.well-known/openid-configuration");
    }

    @ParameterizedTest
    @CsvSource({"https://keys.example.com/, true", "http://keys.example.com/, false", "file:///keys, false"})
    void anHttpsIssuersKeysComeOnlyOverHttps(String keysUrl, boolean allowed) {
        assertThat(new OidcSettings("https://id.example.com", "kalends", "", false).mayDiscover(keysUrl))
                .isEqualTo(allowed);
    }
}
