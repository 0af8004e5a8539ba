package org.kalends.scheduling.log;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.jmap.WireNames;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.kit.http.Problems;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Pages the message log for an operator, newest first. */
@RestController
final class LogEndpoint {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final String NUMBER = "[1-9][0-9]{0,17}";

    private final JdbcClient jdbc;

    record Entry(
            String id,
            Direction direction,
            @Nullable String senderAccountId,
            @Nullable String sender,
            @Nullable String recipientAccountId,
            String recipient,
            @Nullable String uid,
            @Nullable String method,
            Outcome.Status status,
            Outcome outcome,
            String reason,
            @Nullable String detail,
            String created,
            String updated) {}

    record Page(List<Entry> entries, @Nullable String next) {}

    private record Condition(String sql, Object value) {}

    LogEndpoint(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @GetMapping(AdminCalls.PREFIX + AdminCalls.SCHEDULING + "messages")
    ResponseEntity<Page> page(@RequestParam Map<String, String> query) {
        String given = query.getOrDefault("limit", Integer.toString(DEFAULT_LIMIT));
        if (!given.matches(NUMBER) || Long.parseLong(given) > MAX_LIMIT) {
            throw refused("limit must be from 1 to " + MAX_LIMIT);
        }
        int limit = Integer.parseInt(given);
        List<Condition> conditions = query.entrySet().stream()
                .filter(each -> !each.getKey().equals("limit"))
                .map(each -> condition(each.getKey(), each.getValue()))
                .toList();
        List<Map.Entry<String, Entry>> rows = jdbc.sql("select * from message_log where true"
                        + conditions.stream().map(each -> " and " + each.sql()).collect(Collectors.joining())
                        + " order by position desc limit ?")
                .params(conditions.stream()
                        .flatMap(each ->
                                Stream.generate(each::value).limit(StringUtils.countOccurrencesOf(each.sql(), "?")))
                        .toList())
                .param(limit + 1)
                .query((row, n) -> Map.entry(row.getString("position"), entry(row)))
                .list();
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(new Page(
                        rows.stream().limit(limit).map(Map.Entry::getValue).toList(),
                        rows.size() > limit ? rows.get(limit - 1).getKey() : null));
    }

    private static Condition condition(String name, String value) {
        return switch (name) {
            case "before" ->
                new Condition(
                        "position < ?",
                        Long.valueOf(Optional.of(value)
                                .filter(text -> text.matches(NUMBER))
                                .orElseThrow(() -> refused("before must be the next of a page"))));
            case "account" ->
                new Condition(
                        "(sender_account_id = ? or recipient_account_id = ?)",
                        Id.parse(value)
                                .orElseThrow(() -> refused("account must be the id of a principal"))
                                .value());
            case "address" ->
                new Condition(
                        "(sender = ? or recipient = ?)",
                        requireNonNull(MessageLog.address(CalendarAddress.parse(value)
                                .orElseGet(() -> CalendarAddress.ofEmail(value))
                                .uri())));
            case "uid" -> new Condition("uid = ?", requireNonNull(MessageLog.storable(value)));
            case "direction" ->
                new Condition(
                        "direction = ?",
                        constant(name, value, Direction.values()).name());
            case "outcome" ->
                new Condition(
                        "outcome = ?", constant(name, value, Outcome.values()).name());
            case "status" -> {
                Outcome.Status status = constant(name, value, Outcome.Status.values());
                yield new Condition(
                        "outcome = any(?)",
                        Arrays.stream(Outcome.values())
                                .filter(each -> each.status() == status)
                                .map(Outcome::name)
                                .toArray(String[]::new));
            }
            default ->
                throw refused("The parameters are account, address, before, direction, limit, outcome, status and uid");
        };
    }

    private static <E extends Enum<E>> E constant(String name, String value, E[] constants) {
        return Arrays.stream(constants)
                .filter(each -> WireNames.of(each).equals(value))
                .findFirst()
                .orElseThrow(() -> refused(name + " must be one of "
                        + Arrays.stream(constants).map(WireNames::of).collect(Collectors.joining(", "))));
    }

    private static Entry entry(ResultSet row) throws SQLException {
        Outcome outcome = Outcome.valueOf(row.getString("outcome"));
        return new Entry(
                row.getString("id"),
                Direction.valueOf(row.getString("direction")),
                row.getString("sender_account_id"),
                row.getString("sender"),
                row.getString("recipient_account_id"),
                row.getString("recipient"),
                row.getString("uid"),
                row.getString("method"),
                outcome.status(),
                outcome,
                Reasons.of(outcome),
                row.getString("detail"),
                time(row, "created_at"),
                time(row, "updated_at"));
    }

    private static String time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class)
                .toInstant()
                .truncatedTo(ChronoUnit.SECONDS)
                .toString();
    }

    private static ResponseStatusException refused(String detail) {
        return new ResponseStatusException(HttpStatus.BAD_REQUEST, detail);
    }

    @ExceptionHandler(InvalidParameterException.class)
    ProblemDetail malformedQuery() {
        return Problems.malformedQuery();
    }
}
