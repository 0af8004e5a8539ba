package org.kalends.alert.push;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Where pushes may go (RFC 8620 section 8.6): by https to public addresses, or to a host that the operator allows. */
final class AddressRule {
    private static final int MAX_URL_LENGTH = 4096;
    private static final int MAX_PORT = 65_535;

    private final Set<String> allowedHosts;

    @FunctionalInterface
    interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    /** An {@link UnknownHostException}, as that is all that a resolver may throw. */
    static final class NotPublicException extends UnknownHostException {
        private static final long serialVersionUID = 1L;
    }

    AddressRule(List<String> allowedHosts) {
        this.allowedHosts = allowedHosts.stream()
                .map(String::strip)
                .filter(host -> !host.isEmpty())
                .map(Hosts::normal)
                .collect(Collectors.toUnmodifiableSet());
        if (!this.allowedHosts.stream()
                .allMatch(host -> Hosts.isName(host) || Hosts.literal(host).isPresent())) {
            throw new IllegalArgumentException(
                    "KALENDS_PUSH_ALLOWED_HOSTS must list host names or addresses, without a scheme, port or wildcard");
        }
    }

    /**
     * What is wrong with the URL on its face, as the end of a sentence. It resolves no name: the answer could be another
     * by the time of connecting, and would tell any user which internal names exist.
     */
    Optional<String> fault(String text) {
        if (text.length() > MAX_URL_LENGTH || !text.chars().allMatch(c -> c > ' ' && c < 127)) {
            return Optional.of("must be at most " + MAX_URL_LENGTH + " ASCII characters, without spaces");
        }
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException e) {
            return Optional.of("must be a well-formed URL");
        }
        String host = Hosts.normal(Objects.requireNonNullElse(url.getHost(), ""));
        boolean allowed = allowedHosts.contains(host);
        if (!text.startsWith("https://") && !(allowed && text.startsWith("http://"))) {
            return Optional.of("must begin with https://");
        }
        if (host.isEmpty() || url.getRawUserInfo() != null || url.getPort() == 0 || url.getPort() > MAX_PORT) {
            return Optional.of("must have a host, a valid port if any, and no user name");
        }
        boolean mayBePublic = Hosts.literal(host)
                .map(PublicAddresses::isPublic)
                .orElseGet(() -> Hosts.isName(host) && !Hosts.isLocalName(host));
        return allowed || mayBePublic ? Optional.empty() : Optional.of("must name a host on the public Internet");
    }

    /** The addresses to connect to, from one look-up. A single one that is not public rules out the host. */
    InetAddress[] addresses(String host, Resolver resolver) throws UnknownHostException {
        InetAddress[] addresses = resolver.resolve(host);
        if (!allowedHosts.contains(Hosts.normal(host))
                && !Arrays.stream(addresses).allMatch(PublicAddresses::isPublic)) {
            throw new NotPublicException();
        }
        return addresses;
    }

    /** RFC 6454 section 6, of a URL without a fault. */
    static String origin(String text) {
        URI url = URI.create(text);
        boolean usualPort =
                url.getPort() == -1 || url.getPort() == (url.getScheme().equals("https") ? 443 : 80);
        return url.getScheme() + "://" + url.getHost().toLowerCase(Locale.ROOT)
                + (usualPort ? "" : ":" + url.getPort());
    }
}
