package org.kalends.system.webpush;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** A fresh user, and an endpoint for them to subscribe with. */
abstract class WebPushFixture {
    static final TestSystem SYSTEM = TestSystem.shared();
    static final String EVENTS = "{'types': ['CalendarEvent']}";

    final User user = quietUser();
    final PushEndpoint endpoint = new PushEndpoint();

    @AfterEach
    void close() {
        endpoint.close();
        SYSTEM.clock().reset();
    }

    /** A new account's first states are pushed too, and would reach a subscription that is made soon enough. */
    static User quietUser() {
        User user = SYSTEM.newUser();
        eventually(() -> number("""
                select count(*) from (select account_id from event_service.outbox
                    union all select account_id from calendar_service.outbox) as waiting where account_id = ?""", user.id()) == 0);
        SYSTEM.kafka().awaitProcessed(Topic.STATE_CHANGES, Service.ALERT_SERVICE);
        return user;
    }

    static JsonNode list(User user) {
        return user.call("PushSubscription/get", "{}").required("list");
    }

    JsonNode create(JsonNode subscription) {
        return user.call("PushSubscription/set", "{'create': {'new': %s}}", subscription);
    }

    JsonNode update(String id, String patch, Object... values) {
        return user.call("PushSubscription/set", "{'update': {'%s': %s}}", id, Terse.json(patch, values));
    }

    Http admin(String path) {
        return SYSTEM.admin("/admin/principals/" + user.id() + path);
    }

    JsonNode makeAppPassword(boolean lenient) {
        return admin("/app-passwords")
                .json("{'name': 'phone', 'lenient': %s}", lenient)
                .post()
                .expect(201)
                .json();
    }

    /** Adds an event, and returns the new state. */
    String write() {
        user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'start': '2031-03-08T09:00:00'}",
                user.defaultCalendarId());
        return user.call("CalendarEvent/get", "{'ids': []}").required("state").asString();
    }

    JsonNode eventsChanged(String state) {
        return Terse.json("{'@type': 'StateChange', 'changed': {'%s': {'CalendarEvent': '%s'}}}", user.id(), state);
    }

    /** Publishes a firing for each of these alert ids, as alert-service would. */
    void fire(String... alertIds) throws ExecutionException, InterruptedException {
        Id self = new Id(user.id());
        FiredAlerts fired = new FiredAlerts(Stream.of(alertIds)
                .map(alert -> new FiredAlerts.Firing(
                        Id.random('f'),
                        self,
                        SYSTEM.clock().instant(),
                        self,
                        new Id("event"),
                        "uid",
                        null,
                        new Id(alert)))
                .toList());
        Message<FiredAlerts> message = new Message<>(
                Id.random('m'), Service.ALERT_SERVICE, number("select epoch from alert_service.store"), self, fired);
        SYSTEM.kafka().send(new ProducerRecord<>(Topics.name(Topic.FIRED_ALERTS), user.id(), Json.text(message)));
    }

    static boolean isStored(String id) {
        return number("select count(*) from alert_service.push_subscription where id = ?", id) == 1;
    }

    static long waitingFor(String id) {
        return number("select count(*) from alert_service.push_message where subscription_id = ?", id);
    }

    static void awaitQueued(String id, String state) {
        eventually(() -> number(
                        "select count(*) from alert_service.push_message where subscription_id = ? and content = ?",
                        id,
                        state)
                == 1);
    }

    /** Until the endpoint's first refusal is on record. */
    static void awaitBackOff(String id) {
        eventually(() -> number("select failures from alert_service.push_subscription where id = ?", id) > 0);
    }

    static void eventually(Callable<Boolean> condition) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(25))
                .until(condition);
    }

    static long number(String sql, String... values) {
        try (Connection database = SYSTEM.database();
                PreparedStatement query = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                query.setString(i + 1, values[i]);
            }
            try (ResultSet row = query.executeQuery()) {
                row.next();
                return row.getLong(1);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static String vapidKey(JsonNode session) {
        return session.at("/capabilities/urn:ietf:params:jmap:webpush-vapid")
                .required("applicationServerKey")
                .asString();
    }
}
