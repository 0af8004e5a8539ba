package org.kalends.process.faults;

import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A user who sends each request once, whatever state the system is in, and notes what they were told. */
final class Client {
    private final User user;
    private final String apiUrl;
    private final JsonNode using;
    private final String calendarId;
    private final Tally tally;
    private final Findings findings;

    /** {@code body} is the response's arguments or the error, and empty if an outage kept the server from answering. */
    record Answer(Outcome outcome, JsonNode body) {
        boolean isAcknowledged() {
            return outcome == Outcome.ACKNOWLEDGED;
        }

        boolean isOutage() {
            return body.isEmpty();
        }

        String createdId() {
            return body.requiredAt("/created/k/id").asString();
        }
    }

    /** The system must be up. */
    Client(User user, Tally tally, Findings findings) {
        this.user = user;
        this.apiUrl = user.apiUrl();
        this.using =
                Json.MAPPER.valueToTree(user.session().required("capabilities").propertyNames());
        this.calendarId = user.defaultCalendarId();
        this.tally = tally;
        this.findings = findings;
    }

    /** For calls that must succeed, before and after the faults. */
    User user() {
        return user;
    }

    String id() {
        return user.id();
    }

    String calendarId() {
        return calendarId;
    }

    /** Every record of the type in the user's own account. The system must be up. */
    List<JsonNode> all(String type) {
        return user.call(type + "/get", "{}").required("list").valueStream().toList();
    }

    /** The same, by the value of a property. */
    Map<String, List<JsonNode>> allBy(String type, String property) {
        return all(type).stream()
                .collect(Collectors.groupingBy(each -> each.path(property).asString("")));
    }

    Answer createCalendar(String name) {
        return call(Operation.CREATE_CALENDAR, "Calendar/set", "{'create': {'k': {'name': '" + name + "'}}}");
    }

    /** Half an hour from {@code start}, in UTC. {@code members} are further ones, each after a comma. */
    Answer createEvent(Operation operation, String inCalendar, String title, Instant start, String members) {
        return call(operation, "CalendarEvent/set", """
                {'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'%s': true}, 'title': '%s',
                 'start': '%s', 'timeZone': 'Etc/UTC', 'duration': 'PT30M' %s}}}""".formatted(
                        inCalendar, title, start.toString().replace("Z", ""), members));
    }

    Answer update(Operation operation, String type, String id, String patch) {
        String scheduling = type.equals("CalendarEvent") ? "'sendSchedulingMessages': true, " : "";
        return call(operation, type + "/set", "{%s'update': {'%s': {%s}}}".formatted(scheduling, id, patch));
    }

    /** In the user's own account, unless the arguments name another. They are written as for {@link Terse}. */
    Answer call(Operation operation, String method, String arguments) {
        ObjectNode named = Json.object().put("accountId", id()).setAll((ObjectNode) Terse.json(arguments));
        ObjectNode request = Json.object().set("using", using);
        request.putArray("methodCalls").addArray().add(method).add(named).add("0");
        Answer answer;
        try {
            answer = judge(operation, user.http(apiUrl).json(request).post());
        } catch (UncheckedIOException e) {
            answer = outage(
                    operation,
                    e.getCause() instanceof ConnectException ? Outcome.REFUSED : Outcome.UNKNOWN,
                    e.getCause().toString());
        }
        tally.count(operation, answer.outcome());
        return answer;
    }

    private Answer judge(Operation operation, Http.Reply reply) {
        if (reply.status() != 200) {
            return reply.status() == 503
                    ? outage(operation, Outcome.REFUSED, reply.text())
                    : unexpected(operation, Outcome.UNKNOWN, reply.json());
        }
        JsonNode response = reply.json().requiredAt("/methodResponses/0");
        JsonNode body = response.required(1);
        if (!response.required(0).asString().equals("error")) {
            return Stream.of("notCreated", "notUpdated", "notDestroyed")
                            .allMatch(name -> body.path(name).isEmpty())
                    ? new Answer(Outcome.ACKNOWLEDGED, body)
                    : rejected(operation, body);
        }
        return switch (body.required("type").asString()) {
            case "serverUnavailable" -> outage(operation, Outcome.REFUSED, body.toString());
            case "serverPartialFail" -> outage(operation, Outcome.UNKNOWN, body.toString());
            case "serverFail" -> unexpected(operation, Outcome.UNKNOWN, body);
            default -> rejected(operation, body);
        };
    }

    private Answer rejected(Operation operation, JsonNode body) {
        return operation.mayBeRejected()
                ? new Answer(Outcome.REFUSED, body)
                : unexpected(operation, Outcome.REFUSED, body);
    }

    private Answer outage(Operation operation, Outcome outcome, String how) {
        tally.failed(operation, how);
        return new Answer(outcome, Json.object());
    }

    private Answer unexpected(Operation operation, Outcome outcome, JsonNode body) {
        findings.add(
                body.path("type").asString("").equals("cannotCalculateChanges")
                        ? Promise.EVERY_SYNCED_CLIENT_CONVERGES
                        : Promise.REQUESTS_FAIL_ONLY_FOR_AN_OUTAGE,
                operation.label() + " was answered " + body);
        return new Answer(outcome, body);
    }

    /** Posts the form of an RSVP page, as an outside guest would. Its errors do not tell whether the answer was saved. */
    Outcome answerByLink(String link) {
        Outcome outcome = Outcome.UNKNOWN;
        try {
            Http.Reply reply = Http.to(URI.create(link))
                    .body("application/x-www-form-urlencoded", "answer=accepted&sequence=0")
                    .post();
            switch (reply.status()) {
                case 200 -> outcome = Outcome.ACKNOWLEDGED;
                case 503 -> tally.failed(Operation.REPLY_BY_LINK, "503");
                default ->
                    findings.add(Promise.REQUESTS_FAIL_ONLY_FOR_AN_OUTAGE, "an RSVP page answered " + reply.status());
            }
        } catch (UncheckedIOException e) {
            tally.failed(Operation.REPLY_BY_LINK, e.getCause().toString());
        }
        tally.count(Operation.REPLY_BY_LINK, outcome);
        return outcome;
    }
}
