package org.kalends.gateway.admin;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.kalends.contracts.Service;
import org.kalends.contracts.operations.Letter;
import org.kalends.contracts.operations.LetterQuery;
import org.kalends.gateway.problem.Refusal;
import org.kalends.json.Id;
import org.springframework.http.HttpStatus;

/** Which page of which dead letters a request is about. */
record LetterFilter(List<Service> services, LetterQuery query) {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final Set<String> NAMES = Set.of("account", "after", "limit", "service", "topic");

    static LetterFilter of(HttpServletRequest request) {
        Map<String, String[]> given;
        try {
            given = request.getParameterMap();
        } catch (InvalidParameterException e) {
            throw refused("The query must be name=value pairs in percent-encoded UTF-8");
        }
        // A misspelt filter must not replay everything.
        if (!NAMES.containsAll(given.keySet()) || given.values().stream().anyMatch(values -> values.length != 1)) {
            throw refused("The parameters are account, after, limit, service and topic, each at most once");
        }
        String keepers = Letter.KEEPERS.stream().map(Service::moduleName).collect(Collectors.joining(", "));
        return new LetterFilter(
                read(given, "service", "one of " + keepers, LetterFilter::keeper)
                        .map(List::of)
                        .orElse(Letter.KEEPERS),
                new LetterQuery(
                        read(given, "topic", "the name of a topic", text -> matching(text, "[\\w.-]{1,249}"))
                                .orElse(null),
                        read(given, "account", "the id of a principal", Id::parse)
                                .orElse(null),
                        read(given, "after", "the next of a page", LetterQuery.Place::parse)
                                .orElse(null),
                        read(given, "limit", "from 1 to " + MAX_LIMIT, LetterFilter::limit)
                                .orElse(DEFAULT_LIMIT)));
    }

    private static <T> Optional<T> read(
            Map<String, String[]> given, String name, String expected, Function<String, Optional<T>> parser) {
        return Optional.ofNullable(given.get(name))
                .map(values -> parser.apply(values[0]).orElseThrow(() -> refused(name + " must be " + expected)));
    }

    private static Optional<Service> keeper(String name) {
        return Letter.KEEPERS.stream()
                .filter(service -> service.moduleName().equals(name))
                .findFirst();
    }

    private static Optional<Integer> limit(String text) {
        return matching(text, "[1-9][0-9]{0,8}").map(Integer::valueOf).filter(limit -> limit <= MAX_LIMIT);
    }

    private static Optional<String> matching(String text, String pattern) {
        return text.matches(pattern) ? Optional.of(text) : Optional.empty();
    }

    private static Refusal refused(String detail) {
        return new Refusal(HttpStatus.BAD_REQUEST, detail);
    }
}
