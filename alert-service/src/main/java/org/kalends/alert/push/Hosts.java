package org.kalends.alert.push;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The syntax of a URL's host. Nothing here asks DNS. */
final class Hosts {
    private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern LITERAL = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}|\\[[0-9a-f]*:[0-9a-f:.]*]");

    /** The last label starts with a letter, as resolvers read 2130706433, 0x7f.1 and 0177.0.0.1 as addresses. */
    private static final Pattern NAME = Pattern.compile("(?:[a-z0-9-]++\\.)*+[a-z][a-z0-9-]*");

    private static final int MAX_NAME_LENGTH = 253;
    private static final Pattern LOCAL =
            Pattern.compile("[^.]*|(?:.*\\.)?(?:localhost|localdomain|local|internal|home\\.arpa)");

    private Hosts() {}

    /** In lower case, without a final dot, and an IPv6 address in brackets. The other methods take this form. */
    static String normal(String host) {
        String lower = host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        return lower.contains(":") && !lower.startsWith("[") ? "[" + lower + "]" : lower;
    }

    /** Empty unless it is an address in the usual notation. */
    static Optional<InetAddress> literal(String host) {
        try {
            return LITERAL.matcher(host).matches() ? Optional.of(InetAddress.getByName(host)) : Optional.empty();
        } catch (UnknownHostException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    static boolean isName(String host) {
        return host.length() <= MAX_NAME_LENGTH && NAME.matcher(host).matches();
    }

    /** A name that only a private network can resolve. */
    static boolean isLocalName(String host) {
        return LOCAL.matcher(host).matches();
    }
}
