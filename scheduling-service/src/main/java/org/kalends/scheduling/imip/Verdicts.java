package org.kalends.scheduling.imip;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kalends.contracts.scheduling.Outcome;

/** Reads what the site's mail server has found out about a mail. A sender can add such headers, so none vouches for it. */
final class Verdicts {
    private static final List<String> SPAM_HEADERS = List.of("X-Spam-Flag", "X-Spam-Status", "X-Spam");
    private static final Pattern SPAM = Pattern.compile("(?i)\\s*+(?:yes|true)\\b");
    private static final Pattern RESULT = Pattern.compile("\\s*+(\\w++)\\s*+(?:/\\s*+\\d++\\s*+)?=\\s*+(\\w++)");

    private Verdicts() {}

    /** @param headers gives the values of all headers with a name */
    static void check(Function<String, List<String>> headers) throws NotApplied {
        for (String name : SPAM_HEADERS) {
            if (headers.apply(name).stream()
                    .anyMatch(value -> SPAM.matcher(value).lookingAt())) {
                throw new NotApplied(Outcome.SPAM, "The mail is marked as spam by " + name);
            }
        }
        for (String header : headers.apply("Authentication-Results")) {
            Set<String> results = results(header);
            boolean signed = results.contains("dmarc=pass") || results.contains("dkim=pass");
            for (String failure : signed ? List.of("dmarc=fail") : List.of("dmarc=fail", "spf=fail", "dkim=fail")) {
                if (results.contains(failure)) {
                    throw new NotApplied(Outcome.AUTHENTICATION_FAILED, "Authentication-Results has " + failure);
                }
            }
        }
    }

    private static Set<String> results(String header) {
        return Arrays.stream(bare(header).toLowerCase(Locale.ROOT).split(";", -1))
                .map(RESULT::matcher)
                .filter(Matcher::lookingAt)
                .map(result -> result.group(1) + "=" + result.group(2))
                .collect(Collectors.toSet());
    }

    /** Without comments and quoted strings, which hold the sender's own words (RFC 8601 section 2.2). */
    private static String bare(String header) {
        StringBuilder bare = new StringBuilder();
        int depth = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int i = 0; i < header.length(); i++) {
            char c = header.charAt(i);
            if (escaped || c == '\\') {
                escaped = !escaped;
            } else if (c == '"' && depth == 0) {
                quoted = !quoted;
            } else if (!quoted && (c == '(' || c == ')')) {
                depth = Math.max(0, depth + (c == '(' ? 1 : -1));
            } else if (!quoted && depth == 0) {
                bare.append(c);
            }
        }
        // What was never closed must not hide a failure behind it, and must not count as a pass either.
        return quoted || depth > 0 ? header.replaceAll("(?i)pass", "") : bare.toString();
    }
}
