package org.kalends.gateway.push;

import jakarta.servlet.http.HttpServletRequest;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpStatus;

/**
 * The variables of the event source URL. One that is left out has the value that asks for no more than the changes.
 *
 * @param types empty for all
 * @param pingSeconds 0 for no pings
 */
record EventSourceOptions(Optional<List<String>> types, boolean closeAfterState, int pingSeconds) {
    private static final BigInteger MAX_PING_SECONDS = BigInteger.valueOf(3600);

    static EventSourceOptions parse(HttpServletRequest request) {
        String types = parameter(request, "types", "*");
        String closeAfter = parameter(request, "closeafter", "no");
        String ping = parameter(request, "ping", "0");
        List<String> names = Stream.of(types.split(",", -1)).map(String::strip).toList();
        if (!types.equals("*") && (names.contains("") || names.contains("*") || types.contains("{"))) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "types must be *, or names of types separated by commas");
        }
        if (!closeAfter.equals("state") && !closeAfter.equals("no")) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "closeafter must be state or no");
        }
        if (!ping.matches("[0-9]+")) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "ping must be a whole number of seconds, or 0 for no pings");
        }
        return new EventSourceOptions(
                types.equals("*") ? Optional.empty() : Optional.of(names),
                closeAfter.equals("state"),
                new BigInteger(ping).min(MAX_PING_SECONDS).intValue());
    }

    private static String parameter(HttpServletRequest request, String name, String fallback) {
        String[] values = request.getParameterValues(name);
        if (values != null && values.length > 1) {
            throw new Refusal(HttpStatus.BAD_REQUEST, name + " is given more than once");
        }
        return values == null ? fallback : values[0];
    }
}
