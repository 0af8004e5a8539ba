package org.kalends.alert.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule as a pure function. Nothing here connects anywhere, or asks DNS. */
class AddressRuleTest {
    private static final AddressRule STRICT = new AddressRule(List.of());
    private static final String HOST = "push.example.com";

    private static AddressRule.Resolver answering(String... literals) {
        return host -> Stream.of(literals)
                .map(literal -> Hosts.literal(Hosts.normal(literal)).orElseThrow())
                .toArray(InetAddress[]::new);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.0.0.0",
                "9.255.255.255",
                "11.0.0.0",
                "100.63.255.255",
                "100.128.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "198.20.0.0",
                "223.255.255.255",
                "2001:200::1",
                "2600::1",
                "2a00:1::1",
                "64:ff9b::b00:1",
                "::ffff:11.0.0.1"
            })
    void aPublicAddressIsPassedOnAsItIs(String address) throws UnknownHostException {
        assertThat(STRICT.addresses(HOST, answering(address)))
                .isEqualTo(answering(address).resolve(HOST));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "0.1.2.3",
                "10.0.0.0",
                "10.255.255.255",
                "100.64.0.0",
                "100.127.255.255",
                "127.0.0.1",
                "127.255.255.254",
                "168.63.129.16",
                "169.254.0.1",
                "172.16.0.0",
                "172.31.255.255",
                "192.0.0.8",
                "192.0.2.1",
                "192.88.99.1",
                "192.168.1.1",
                "198.18.0.0",
                "198.19.255.255",
                "198.51.100.1",
                "203.0.113.1",
                "224.0.0.1",
                "240.0.0.1",
                "255.255.255.255",
                "::",
                "::1",
                "::10.0.0.1",
                "::ffff:10.0.0.1",
                "::ffff:0:10.0.0.1",
                "64:ff9b::10.0.0.1",
                "64:ff9b::7f00:1",
                "64:ff9b:1::b00:1",
                "100::1",
                "2001::1",
                "2001:1ff::1",
                "2001:db8::1",
                "2002:a00:1::1",
                "2002:b00:1::1",
                "2600::5efe:a00:1",
                "2600::200:5efe:a00:1",
                "3fff::1",
                "5f00::1",
                "fc00::1",
                "fd12::1",
                "fe80::1",
                "fec0::1",
                "ff02::1"
            })
    void anyOtherIsRefusedByNameAndAsALiteral(String address) {
        assertThatThrownBy(() -> STRICT.addresses(HOST, answering(address)))
                .isInstanceOf(AddressRule.NotPublicException.class);
        assertThat(STRICT.fault("https://" + Hosts.normal(address) + "/"))
                .contains("must name a host on the public Internet");
    }

    @Test
    void aMappedAddressIsRefusedAlsoWhereTheResolverLeavesItAsIpv6() throws UnknownHostException {
        InetAddress mapped =
                Inet6Address.getByAddress(HOST, HexFormat.of().parseHex("00000000000000000000ffff0a000001"), 0);

        assertThatThrownBy(() -> STRICT.addresses(HOST, host -> new InetAddress[] {mapped}))
                .isInstanceOf(AddressRule.NotPublicException.class);
    }

    @Test
    void onePrivateAddressAmongPublicOnesRulesOutTheHost() {
        assertThatThrownBy(() -> STRICT.addresses(HOST, answering("11.0.0.1", "10.0.0.1", "2600::1")))
                .isInstanceOf(AddressRule.NotPublicException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://push.example.com",
                "https://Push.Example.COM.:8443/a/b?c=d%20e#f",
                "https://11.0.0.1/",
                "https://[2600::1]/x"
            })
    void anHttpsUrlWithAPublicHostHasNoFault(String url) {
        assertThat(STRICT.fault(url)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "push.example.com",
                "http://push.example.com/",
                "HTTPS://push.example.com/",
                "ftp://push.example.com/",
                "https:///x",
                "https://",
                "https://a@push.example.com/",
                "https://push.example.com:0/",
                "https://push.example.com:65536/",
                "https://push.example.com/a b",
                "https://push.example.com/\r\nA: b",
                "https://push.example.com/%zz",
                "https://püsh.example.com/",
                "https://push.example.com\\@localhost/",
                "https://localhost/",
                "https://LOCALHOST./",
                "https://a.localhost/",
                "https://intranet/",
                "https://db.svc.cluster.local/",
                "https://a.internal/",
                "https://2130706433/",
                "https://0x7f000001/",
                "https://0x7f.1/",
                "https://127.1/",
                "https://0177.0.0.1/",
                "https://011.0.0.1/",
                "https://[2600::1%25eth0]/"
            })
    void anyOtherUrlHasOne(String url) {
        assertThat(STRICT.fault(url)).isPresent();
    }

    @Test
    void aUrlIsBounded() {
        assertThat(STRICT.fault("https://push.example.com/" + "a".repeat(4096))).isPresent();
    }

    @Test
    void anAllowedHostIsExemptAndNoOther() throws UnknownHostException {
        AddressRule rule = new AddressRule(List.of(" Push.Internal ", "::1"));

        assertThat(rule.fault("http://push.internal:81/")).isEmpty();
        assertThat(rule.fault("http://[::1]:81/")).isEmpty();
        assertThat(rule.addresses("PUSH.internal", answering("10.0.0.1"))).hasSize(1);
        assertThat(rule.fault("ftp://push.internal/")).isPresent();
        assertThat(rule.fault("https://a.push.internal/")).isPresent();
        assertThat(rule.fault("http://push.internal.example.com/")).isPresent();
        assertThatThrownBy(() -> rule.addresses(HOST, answering("10.0.0.1")))
                .isInstanceOf(AddressRule.NotPublicException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "*.example.com", "example.com:8080", "https://example.com", "10.0.0.0/8"})
    void anAllowedHostThatCouldNeverMatchStopsTheStart(String host) {
        assertThatThrownBy(() -> new AddressRule(List.of(host))).hasMessageContaining("KALENDS_PUSH_ALLOWED_HOSTS");
    }

    @ParameterizedTest
    @CsvSource({
        "https://Push.Example.com:443/a?b, https://push.example.com",
        "https://push.example.com:80/, https://push.example.com:80",
        "http://[::1]:80/a, http://[::1]"
    })
    void anOriginLeavesOutTheUsualPort(String url, String origin) {
        assertThat(AddressRule.origin(url)).isEqualTo(origin);
    }
}
