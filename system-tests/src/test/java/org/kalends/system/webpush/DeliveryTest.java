package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class DeliveryTest extends WebPushFixture {
    @Test
    void aChangeArrivesEncryptedWithTheStateThatGetGives() {
        endpoint.subscribe(user, EVENTS);

        String state = write();

        PushEndpoint.Request push = endpoint.next();
        assertThat(push.json()).isEqualTo(eventsChanged(state));
        assertThat(push.header("Content-Type")).isEqualTo("application/json");
        assertThat(push.header("Content-Encoding")).isEqualTo("aes128gcm");
        assertThat(push.header("Urgency")).isEqualTo("normal");
        assertThat(Long.parseLong(push.header("TTL"))).isBetween(86_300L, 86_400L);
    }

    @Test
    void aSubscribedShareeHearsOfTheOwnersChange() {
        User sharee = quietUser();
        user.call(
                "Calendar/set",
                "{'update': {'%s': {'shareWith': {'%s': {'mayReadFreeBusy': true, 'mayReadItems': true}}}}}",
                user.defaultCalendarId(),
                sharee.id());
        sharee.call(
                "Calendar/set",
                "{'accountId': '%s', 'update': {'%s': {'isSubscribed': true}}}",
                user.id(),
                user.defaultCalendarId());
        endpoint.subscribe(sharee, EVENTS);

        write();

        JsonNode expected = eventsChanged(sharee.call("CalendarEvent/get", "{'accountId': '%s', 'ids': []}", user.id())
                .required("state")
                .asString());
        eventually(() -> endpoint.next().json().equals(expected));
    }

    @Test
    void anUnverifiedUrlGetsOneRequestEvenIfThatFails() {
        endpoint.answerWith(503);
        String id = user.create("PushSubscription", "%s", endpoint.subscription("{}"));
        endpoint.next();
        awaitBackOff(id);
        SYSTEM.clock().advance(Duration.ofMinutes(1));

        try (PushEndpoint witness = new PushEndpoint()) {
            witness.subscribe(user, EVENTS);
            write();
            witness.next();
        }

        assertThat(waitingFor(id)).isZero();
        assertThat(endpoint.unread()).isZero();
    }

    @Test
    void onlyTheTypesAskedForArePushed() throws Exception {
        String id = endpoint.subscribe(user, "{'types': ['Email', 'CalendarAlert']}");
        try (PushEndpoint witness = new PushEndpoint()) {
            witness.subscribe(user, EVENTS);
            write();
            witness.next();
            fire("a");

            assertThat(endpoint.next().json().path("@type").asString()).isEqualTo("CalendarAlert");
            eventually(() -> waitingFor(id) == 0);
            String state = write();
            assertThat(witness.next().json()).isEqualTo(eventsChanged(state));
        }
    }

    @Test
    void statesAreCoalescedBehindASlowRequestAndAlertsAreNot() throws Exception {
        String id = endpoint.subscribe(user, "{'types': ['CalendarEvent', 'CalendarAlert']}");
        endpoint.hold();
        write();
        endpoint.next();

        write();
        String latest = write();
        awaitQueued(id, latest);
        fire("a", "b");
        eventually(() -> waitingFor(id) == 3);
        endpoint.release();

        PushEndpoint.Request first = endpoint.next();
        assertThat(first.header("Urgency")).isEqualTo("high");
        assertThat(first.json()).isEqualTo(Terse.json("""
                {'@type': 'CalendarAlert', 'accountId': '%s', 'calendarEventId': 'event', 'uid': 'uid',
                 'recurrenceId': null, 'alertId': 'a'}""", user.id()));
        assertThat(endpoint.next().json().path("alertId").asString()).isEqualTo("b");
        assertThat(endpoint.next().json()).isEqualTo(eventsChanged(latest));
        eventually(() -> waitingFor(id) == 0);
        assertThat(endpoint.unread()).isZero();
    }

    @Test
    void anEndpointThatHangsDelaysNoOther() {
        String id = endpoint.subscribe(user, EVENTS);
        endpoint.hold();
        write();
        endpoint.next();

        try (PushEndpoint other = new PushEndpoint()) {
            other.subscribe(user, EVENTS);
            String state = write();
            eventually(() -> other.next().json().equals(eventsChanged(state)));
        }

        assertThat(number("select failures from alert_service.push_subscription where id = ?", id))
                .as("time-outs of the first request")
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 410})
    void anEndpointThatIsGoneLosesItsSubscription(int status) {
        endpoint.subscribe(user, EVENTS);
        endpoint.answerWith(status);

        write();

        eventually(() -> list(user).isEmpty());
    }

    @Test
    void anAlertIsSentAgainAfterAServerError() throws Exception {
        String id = endpoint.subscribe(user, "{'types': ['CalendarAlert']}");
        endpoint.answerWith(503);
        fire("a");
        JsonNode refused = endpoint.next().json();
        endpoint.answerWith(201);
        awaitBackOff(id);

        SYSTEM.clock().advance(Duration.ofMinutes(10));

        PushEndpoint.Request again = endpoint.next();
        assertThat(again.json()).isEqualTo(refused);
        assertThat(Http.to(SYSTEM.managementUrl(Service.ALERT_SERVICE).resolve("/actuator/prometheus"))
                        .get()
                        .text())
                .containsPattern("kalends_web_push_attempts_total\\{kind=\"alert\",outcome=\"failed\".*} [1-9]")
                .containsPattern("kalends_web_push_pending\\{kind=\"alert\".*} [0-9]")
                .containsPattern("kalends_web_push_age_seconds\\{.*} [0-9]")
                .containsPattern("kalends_web_push_subscriptions\\{.*} [1-9]");
    }

    /** Leaves a state waiting behind a pause of an hour. */
    private void throttle(String id) {
        endpoint.answerWith(429, Map.of("Retry-After", "3600"));
        write();
        endpoint.next();
        endpoint.answerWith(201);
        awaitBackOff(id);
    }

    @Test
    void retryAfterIsObeyedAndThenTheLatestStateIsSent() {
        String id = endpoint.subscribe(user, EVENTS);
        throttle(id);

        SYSTEM.clock().advance(Duration.ofMinutes(50));
        String latest;
        try (PushEndpoint witness = new PushEndpoint()) {
            witness.subscribe(user, EVENTS);
            latest = write();
            witness.next();
        }
        assertThat(endpoint.unread()).isZero();

        SYSTEM.clock().advance(Duration.ofMinutes(11));
        PushEndpoint.Request push = endpoint.next();
        assertThat(push.json()).isEqualTo(eventsChanged(latest));
        assertThat(Long.parseLong(push.header("TTL"))).isLessThanOrEqualTo(86_400 - 11 * 60);
    }

    @Test
    void aChangeOfTypesDropsWhatIsNoLongerWanted() {
        String id = endpoint.subscribe(user, EVENTS);
        throttle(id);

        update(id, "{'types': ['CalendarEvent', 'Calendar']}");
        assertThat(waitingFor(id)).isOne();
        update(id, "{'types': ['Calendar']}");
        assertThat(waitingFor(id)).isZero();
    }

    @Test
    void nothingIsSentAfterExpiryNotEvenWhatWasWaiting() {
        throttle(endpoint.subscribe(
                user,
                "{'types': ['CalendarEvent'], 'expires': '%s'}",
                SYSTEM.clock().instant().plus(Duration.ofMinutes(30))));

        SYSTEM.clock().advance(Duration.ofHours(2));

        assertThat(list(user)).isEmpty();
        try (PushEndpoint witness = new PushEndpoint()) {
            witness.subscribe(user, EVENTS);
            write();
            witness.next();
        }
        assertThat(endpoint.unread()).isZero();
    }
}
