package org.kalends.gateway.edge;

import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.security.web.util.matcher.IpAddressMatcher;
import org.springframework.stereotype.Component;

/** Where a request comes from, as far as trusted proxies vouch for it. */
@Component
public final class ClientAddress {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3})(?::\\w+)?");
    private static final Pattern IPV6 =
            Pattern.compile("\\[?(\\p{XDigit}*:[\\p{XDigit}:.]+)(?:%\\w+)?(?:](?::\\w+)?)?");
    private static final int NETWORK_OCTETS = 8;

    private final List<IpAddressMatcher> trusted;

    ClientAddress(ProxySettings settings) {
        trusted = settings.trustedProxies();
    }

    /** An opaque name for the address or, as one IPv6 subscriber has a whole /64, for that network. */
    public String of(HttpServletRequest request) {
        InetAddress client = parse(request.getRemoteAddr()).orElseGet(InetAddress::getLoopbackAddress);
        List<String> hops = trusted.isEmpty() ? List.of() : Forwarded.values(request, "for");
        for (int i = hops.size() - 1; i >= 0 && isTrusted(client); i--) {
            Optional<InetAddress> earlier = parse(hops.get(i));
            if (earlier.isEmpty()) {
                break;
            }
            client = earlier.get();
        }
        byte[] octets = client.getAddress();
        return HexFormat.of().formatHex(octets, 0, Math.min(octets.length, NETWORK_OCTETS));
    }

    private boolean isTrusted(InetAddress address) {
        return trusted.stream().anyMatch(range -> range.matches(address.getHostAddress()));
    }

    /** Takes literals only, so that a header never causes a DNS query. */
    private static Optional<InetAddress> parse(String node) {
        Matcher v4 = IPV4.matcher(node);
        Matcher v6 = IPV6.matcher(node);
        try {
            if (v4.matches()) {
                return Optional.of(InetAddress.getAllByName(v4.group(1))[0]);
            }
            return v6.matches() ? Optional.of(InetAddress.getAllByName("[" + v6.group(1) + "]")[0]) : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }
}
