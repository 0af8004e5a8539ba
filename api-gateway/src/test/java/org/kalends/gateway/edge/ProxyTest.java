package org.kalends.gateway.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.gateway.problem.Refusal;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

class ProxyTest {
    private static final ProxySettings SETTINGS = new ProxySettings(null, List.of(new IpAddressMatcher("10.0.0.0/8")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Host: Cal.example:8080                                                | http://cal.example:8080
            Host: [::1]:8080                                                      | http://[::1]:8080
            Host: cal.example & X-Forwarded-Proto: https                          | https://cal.example
            X-Forwarded-Host: a.example, b.example & X-Forwarded-Proto: https,http | https://a.example
            Host: a.example:80 & X-Forwarded-Proto: https & X-Forwarded-Port: 443 | https://a.example
            Host: a.example & X-Forwarded-Port: 81 & X-Forwarded-Prefix: /cal/    | http://a.example:81/cal
            Forwarded: for=x;Host="a.example:8443";proto=https, host=b.example    | https://a.example:8443
            """)
    void urlsFollowTheProxysHeaders(String headers, String url) {
        assertThat(new PublicUrl(SETTINGS).of(request("192.0.2.1", headers))).isEqualTo(url);
    }

    @ParameterizedTest
    @ValueSource(strings = {"X-Forwarded-Proto: javascript", "X-Forwarded-Host: {a}", "X-Forwarded-Port: x"})
    void headersThatMakeNoUrlAreRefused(String header) {
        assertThatThrownBy(() -> new PublicUrl(SETTINGS).of(request("192.0.2.1", header)))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void theConfiguredUrlOverridesEveryHeader() {
        PublicUrl url = new PublicUrl(new ProxySettings(URI.create("https://cal.example/k/"), List.of()));

        assertThat(url.of(request("192.0.2.1", "X-Forwarded-Host: other.example")))
                .isEqualTo("https://cal.example/k");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.1 | X-Forwarded-For: 192.0.2.9                      | 192.0.2.1
            10.0.0.1  | X-Forwarded-For: 192.0.2.9                      | 192.0.2.9
            10.0.0.1  | X-Forwarded-For: 192.0.2.8, 192.0.2.9, 10.0.0.2 | 192.0.2.9
            10.0.0.1  | X-Forwarded-For: 192.0.2.8, unknown             | 10.0.0.1
            10.0.0.1  | Forwarded: for=192.0.2.8, for="192.0.2.9:4711"  | 192.0.2.9
            10.0.0.1  | Forwarded: for="[2001:db8::1]:4711"             | 2001:db8::2
            10.0.0.1  | X-Forwarded-For: 2001:db8:1::1                  | 2001:db8:1::1
            """)
    void onlyTrustedProxiesNameTheClient(String peer, String header, String client) {
        ClientAddress addresses = new ClientAddress(SETTINGS);

        assertThat(addresses.of(request(peer, header)))
                .isEqualTo(addresses.of(request(client, "Host: a")))
                .isNotEqualTo(addresses.of(request("192.0.2.8", "Host: a")))
                .isNotEqualTo(addresses.of(request("127.0.0.1", "Host: a")));
    }

    private static MockHttpServletRequest request(String peer, String headers) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setRemoteAddr(peer);
        for (String header : headers.split(" & ", -1)) {
            String[] parts = header.split(": ", 2);
            request.addHeader(parts[0], parts[1]);
        }
        return request;
    }
}
