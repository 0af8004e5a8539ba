package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The simple value types. Each reading is empty if the text is not of that type. */
final class Values {
    private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]{1,15}");
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:");
    private static final String URI_PUNCTUATION = "-._~:/?#[]@!$&'()*+,;=";
    private static final String MAILTO = "mailto:";

    private Values() {}

    static Optional<Long> integer(String text) {
        return Optional.of(text.strip()).filter(INTEGER.asMatchPredicate()).map(Long::valueOf);
    }

    static Optional<Boolean> bool(String text) {
        return Optional.of(JCal.lower(text.strip()))
                .filter(Set.of("true", "false")::contains)
                .map(Boolean::valueOf);
    }

    /** Undoes the TEXT escapes that some programs apply, and percent-encodes what a URI cannot hold. */
    static Optional<String> uri(String text) {
        String written = text.strip().replace("\\,", ",").replace("\\;", ";").replace("\\:", ":");
        if (!SCHEME.matcher(written).lookingAt()) {
            return Optional.empty();
        }
        byte[] bytes = written.getBytes(UTF_8);
        StringBuilder uri = new StringBuilder();
        for (int i = 0; i < bytes.length; i++) {
            int b = bytes[i];
            boolean escape = b == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2]);
            if (escape || (b > 0 && (Character.isLetterOrDigit(b) || URI_PUNCTUATION.indexOf(b) >= 0))) {
                uri.append((char) b);
            } else {
                uri.append('%').append(HexFormat.of().withUpperCase().toHexDigits(bytes[i]));
            }
        }
        return Optional.of(uri.toString());
    }

    /** A CAL-ADDRESS, or a bare mail address that was meant as one. */
    static Optional<String> calendarAddress(String text) {
        String address = text.strip();
        boolean bare = address.contains("@") && !SCHEME.matcher(address).lookingAt();
        if (!bare && !isMailto(address)) {
            return uri(address);
        }
        return Optional.of(mailAddress(address)).filter(mail -> !mail.isEmpty()).flatMap(mail -> uri(MAILTO + mail));
    }

    static String mailAddress(String calendarAddress) {
        return isMailto(calendarAddress)
                ? calendarAddress.substring(MAILTO.length()).strip()
                : calendarAddress;
    }

    private static boolean isMailto(String address) {
        return address.regionMatches(true, 0, MAILTO, 0, MAILTO.length());
    }
}
