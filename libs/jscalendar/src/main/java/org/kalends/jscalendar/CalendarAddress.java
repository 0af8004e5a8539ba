package org.kalends.jscalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.validation.Syntax;

/** The URI of a calendar user, as it was written. Two are equal if they are the same once normalised. */
public record CalendarAddress(String uri) {
    private static final String MAILTO = "mailto:";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern PARTS = Pattern.compile("([^:]*:)(?:(//(?:[^/?#@]*@)?)([^/?#]*))?([^?#]*)(.*)");

    public CalendarAddress {
        if (!Syntax.isUri(uri)) {
            throw new IllegalArgumentException("A calendar address must be a URI");
        }
    }

    public static Optional<CalendarAddress> parse(String text) {
        return Syntax.isUri(text) ? Optional.of(new CalendarAddress(text)) : Optional.empty();
    }

    /** The mailto: URI of an email address, percent-encoded as RFC 6068 asks. */
    public static CalendarAddress ofEmail(String email) {
        StringBuilder uri = new StringBuilder(MAILTO);
        for (byte octet : email.getBytes(UTF_8)) {
            if (isUnreserved(octet) || "!$'()*+:@".indexOf(octet) >= 0) {
                uri.append((char) octet);
            } else {
                uri.append('%').append(HEX.toHexDigits(octet));
            }
        }
        return new CalendarAddress(uri.toString());
    }

    /** Empty unless it is a mailto: URI that names one email address. Header fields in it are ignored. */
    public Optional<String> email() {
        if (!uri.regionMatches(true, 0, MAILTO, 0, MAILTO.length())) {
            return Optional.empty();
        }
        String encoded = uri.substring(MAILTO.length()).split("[?#]", 2)[0];
        return Optional.of(URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8))
                .filter(Syntax::isAddrSpec);
    }

    /** The form of RFC 3986 section 6.2.2. A mailto: URI is in lower case throughout, but for its escapes. */
    public String normalized() {
        if (uri.regionMatches(true, 0, MAILTO, 0, MAILTO.length())) {
            return normalizeEscapes(uri, true);
        }
        Matcher parts = PARTS.matcher(uri);
        if (!parts.matches()) {
            throw new IllegalStateException("Every URI has these parts");
        }
        String authority = parts.group(2) == null
                ? ""
                : normalizeEscapes(parts.group(2), false) + normalizeEscapes(parts.group(3), true);
        return normalizeEscapes(parts.group(1), true)
                + authority
                + removeDotSegments(normalizeEscapes(parts.group(4), false))
                + normalizeEscapes(parts.group(5), false);
    }

    private static String normalizeEscapes(String text, boolean lowerCase) {
        StringBuilder result = new StringBuilder(text.length());
        int at = 0;
        while (at < text.length()) {
            boolean escaped = text.charAt(at) == '%';
            int c = escaped ? HexFormat.fromHexDigits(text, at + 1, at + 3) : text.charAt(at);
            if (escaped && !isUnreserved(c)) {
                result.append('%').append(HEX.toHexDigits((byte) c));
            } else {
                result.append((char) (lowerCase ? Character.toLowerCase(c) : c));
            }
            at += escaped ? 3 : 1;
        }
        return result.toString();
    }

    private static boolean isUnreserved(int c) {
        return c > 0 && c < 128 && (Character.isLetterOrDigit(c) || "-._~".indexOf(c) >= 0);
    }

    private static String removeDotSegments(String path) {
        boolean absolute = path.startsWith("/");
        String[] segments = path.substring(absolute ? 1 : 0).split("/", -1);
        Deque<String> kept = new ArrayDeque<>();
        for (int i = 0; i < segments.length; i++) {
            boolean up = segments[i].equals("..");
            if (up) {
                kept.pollLast();
            }
            if (!up && !segments[i].equals(".")) {
                kept.add(segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return (absolute ? "/" : "") + String.join("/", kept);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CalendarAddress address
                && (uri.equals(address.uri) || normalized().equals(address.normalized()));
    }

    @Override
    public int hashCode() {
        return normalized().hashCode();
    }

    @Override
    public String toString() {
        return uri;
    }
}
