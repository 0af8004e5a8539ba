package org.kalends.gateway.edge;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what proxies add to a request: Forwarded (RFC 7239) and the older X-Forwarded headers. */
final class Forwarded {
    private Forwarded() {}

    /** One value for each proxy that gave it, the one nearest to the client first. */
    static List<String> values(HttpServletRequest request, String parameter) {
        if (request.getHeader("Forwarded") == null && request.getHeader("X-Forwarded-" + parameter) == null) {
            return List.of();
        }
        List<String> older = elements(request, "X-Forwarded-" + parameter).toList();
        if (!older.isEmpty()) {
            return older;
        }
        String prefix = parameter + "=";
        return elements(request, "Forwarded")
                .flatMap(element -> Arrays.stream(element.split(";", -1)))
                .map(String::strip)
                .filter(pair -> pair.regionMatches(true, 0, prefix, 0, prefix.length()))
                .map(pair -> pair.substring(prefix.length()).replace("\"", ""))
                .toList();
    }

    static Optional<String> first(HttpServletRequest request, String parameter) {
        List<String> values = values(request, parameter);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }

    private static Stream<String> elements(HttpServletRequest request, String header) {
        return Collections.list(request.getHeaders(header)).stream()
                .flatMap(line -> Arrays.stream(line.split(",", -1)))
                .map(String::strip)
                .filter(element -> !element.isEmpty());
    }
}
