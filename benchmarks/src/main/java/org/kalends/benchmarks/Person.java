package org.kalends.benchmarks;

import java.net.URI;
import java.util.stream.Stream;
import org.kalends.jmap.Capability;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A user of the public API. */
record Person(URI gateway, String id, String token) {

    private ObjectNode request(String method, ObjectNode arguments) {
        return request(Client.calls(method, arguments));
    }

    private ObjectNode request(ArrayNode methodCalls) {
        methodCalls.forEach(call -> ((ObjectNode) call.required(1)).put("accountId", id));
        ObjectNode request = Json.object().set("methodCalls", methodCalls);
        Stream.of(Capability.values()).map(Capability::uri).forEach(request.putArray("using")::add);
        return request;
    }

    /** Makes the calls in their own account. */
    Http.Timed send(ArrayNode methodCalls) {
        return Http.send(Http.json(gateway.resolve("/jmap/api"), Http.bearer(token), request(methodCalls)));
    }

    /** Makes a call in their own account, and throws if it is an error. The response is not parsed. */
    void callAndSkim(String method, ObjectNode arguments) {
        String start = Http.postAndSkim(gateway.resolve("/jmap/api"), token, request(method, arguments));
        if (!start.contains(method)) {
            throw new IllegalStateException(method + " answered " + start);
        }
    }

    /** Makes a call in their own account, and throws unless it succeeds. */
    JsonNode call(String method, ObjectNode arguments) {
        JsonNode response = Http.post(gateway.resolve("/jmap/api"), token, request(method, arguments))
                .at("/methodResponses/0");
        if (!response.path(0).asString().equals(method)
                || !response.at("/1/notCreated").isEmpty()) {
            throw new IllegalStateException(method + " answered " + response);
        }
        return response.required(1);
    }

    String firstCalendarId() {
        return call("Calendar/get", Json.object()).requiredAt("/list/0/id").asString();
    }

    /** Adds a plain event, and returns the new state. */
    String addEvent(String calendarId) {
        ObjectNode arguments = Json.object();
        arguments
                .putObject("create")
                .putObject("new")
                .put("title", "Lunch")
                .put("start", "2027-03-01T12:00:00")
                .putObject("calendarIds")
                .put(calendarId, true);
        return call("CalendarEvent/set", arguments).required("newState").asString();
    }
}
