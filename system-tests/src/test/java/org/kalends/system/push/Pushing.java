package org.kalends.system.push;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** What the tests of streams share. */
abstract class Pushing {
    static final TestSystem SYSTEM = TestSystem.shared();
    static final String EVENT = "CalendarEvent";

    /** Returns the new state. */
    static String addEvent(User user) {
        return user.call(
                        "CalendarEvent/set",
                        "{'create': {'e': {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00'}}}",
                        user.defaultCalendarId())
                .required("newState")
                .asString();
    }

    static String state(User user, String accountId, String type) {
        return user.call(type + "/get", "{'accountId': '%s', 'ids': []}", accountId)
                .required("state")
                .asString();
    }

    static JsonNode changed(User user, String type, String state) {
        return Terse.json("{'%s': {'%s': '%s'}}", user.id(), type, state);
    }

    static JsonNode appPassword(User user, String options) {
        return SYSTEM.admin("/admin/principals/" + user.id() + "/app-passwords")
                .json("{'name': 'phone'" + options + "}")
                .post()
                .expect(201)
                .json();
    }

    static void administer(String principalId, String patch, Object... values) {
        SYSTEM.admin("/admin/principals/" + principalId)
                .json(patch, values)
                .patch()
                .expect(200);
    }

    static FiredAlerts.Firing firing(User user, String uid) {
        Id id = new Id(user.id());
        return new FiredAlerts.Firing(Id.random('f'), id, Instant.now(), id, new Id("e1"), uid, null, new Id("a1"));
    }

    /** In one message, as alert-service would send them. Those of one test stay in order. */
    static void fire(List<FiredAlerts.Firing> firings) throws ExecutionException, InterruptedException {
        Id key = new Id("test-alerts");
        var message = new Message<>(Id.random('m'), Service.ALERT_SERVICE, 0, key, new FiredAlerts(firings));
        SYSTEM.kafka().send(new ProducerRecord<>(Topics.name(Topic.FIRED_ALERTS), key.value(), Json.text(message)));
    }

    /** The sum of the series with this name and all of these label values. */
    static double metric(URI managementUrl, String name, String... labels) {
        return Http.to(managementUrl.resolve("/actuator/prometheus"))
                .get()
                .text()
                .lines()
                .filter(line -> line.startsWith(name + "{")
                        && Stream.of(labels).allMatch(label -> line.contains('"' + label + '"')))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .reduce(Double::sum)
                .orElseThrow();
    }
}
