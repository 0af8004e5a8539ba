package org.kalends.caldav.http;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The If header (RFC 4918 section 10.4). There are no locks, so its only state tokens are sync tokens. */
public final class IfHeader {
    private static final Pattern LIST =
            Pattern.compile("\\G[\\s,]*+(?:<([^<>]*+)>\\s*+)?\\(((?:[^()<\\[]++|<[^>]*+>|\\[[^]]*+])++)\\)\\s*+");
    private static final Pattern CONDITION = Pattern.compile("(?i)\\G\\s*+(not)?\\s*+(?:<([^>]*+)>|\\[([^]]*+)])\\s*+");
    private static final int MAX_LENGTH = 2000;

    private IfHeader() {}

    /** @param statesOf gives the quoted ETag and the state tokens at a URL, or at the request's own for none */
    public static boolean holds(String header, Function<Optional<String>, Set<String>> statesOf) {
        if (header.length() > MAX_LENGTH) {
            throw DavError.badRequest("The If header is longer than " + MAX_LENGTH + " characters");
        }
        Map<Optional<String>, Set<String>> known = new HashMap<>();
        Optional<String> url = Optional.empty();
        boolean any = false;
        int end = 0;
        for (Matcher list = LIST.matcher(header); list.find(); end = list.end()) {
            url = list.group(1) == null ? url : Optional.of(list.group(1));
            any |= allHold(list.group(2), known.computeIfAbsent(url, statesOf));
        }
        requireWhole(header, end);
        return any;
    }

    private static boolean allHold(String conditions, Set<String> states) {
        boolean all = true;
        int end = 0;
        for (Matcher each = CONDITION.matcher(conditions); each.find(); end = each.end()) {
            all &= states.contains(
                            requireNonNullElse(each.group(2), each.group(3)).strip())
                    == (each.group(1) == null);
        }
        requireWhole(conditions, end);
        return all;
    }

    private static void requireWhole(String text, int end) {
        if (end == 0 || end < text.length()) {
            throw DavError.badRequest("The If header is malformed");
        }
    }
}
