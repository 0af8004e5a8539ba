package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.contracts.Service.ALERT_SERVICE;
import static org.kalends.system.admin.Operator.failing;
import static org.kalends.system.admin.Operator.replay;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.admin.Operator;

/** Pushes that became dead letters. */
class ReplayedPushTest extends WebPushFixture {
    private String event;

    /** The messages about the new user are through once a later one is. */
    private void subscribeToEvents() {
        endpoint.subscribe(user, EVENTS);
        write();
        endpoint.next();
    }

    @Test
    void onlyTheStateThatStillHoldsIsPushed() throws Exception {
        subscribeToEvents();
        StringBuilder latest = new StringBuilder();
        List<String> letters = failing(ALERT_SERVICE, Topic.STATE_CHANGES, user.id(), 2, () -> {
            write();
            latest.append(write());
        });

        assertThat(letters.stream().map(Operator::replay))
                .containsOnlyOnce("applied")
                .endsWith("applied")
                .startsWith("stale");
        assertThat(endpoint.next().json()).isEqualTo(eventsChanged(latest.toString()));
    }

    private String unpushedAlert() throws Exception {
        // No other test's alert is due then, to share the message and give it another key.
        SYSTEM.clock().set(Instant.parse("2027-03-01T07:12:37Z"));
        endpoint.subscribe(user, "{'types': ['CalendarAlert']}");
        event = user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'start': '2027-03-01T07:13:37', 'alerts': {'a': {'trigger': {'offset': 'PT0S'}}}}",
                user.defaultCalendarId());
        eventually(() -> isArmed() == 1);
        SYSTEM.kafka().awaitProcessed(Topic.STATE_CHANGES, ALERT_SERVICE);
        return failing(
                ALERT_SERVICE,
                Topic.FIRED_ALERTS,
                user.id(),
                () -> SYSTEM.clock().advance(Duration.ofMinutes(1)));
    }

    private long isArmed() {
        return number(
                "select count(*) from alert_service.entry where id = ? and document is not null and not is_stale",
                event);
    }

    @Test
    void aRecentAlertIsPushed() throws Exception {
        assertThat(replay(unpushedAlert())).isEqualTo("applied");
        assertThat(endpoint.next().json().path("calendarEventId").asString()).isEqualTo(event);
    }

    @Test
    void anAlertFromBeforeTheCatchUpWindowIsStale() throws Exception {
        String letter = unpushedAlert();
        SYSTEM.clock().advance(Duration.ofHours(5));

        assertThat(replay(letter)).isEqualTo("stale");
    }

    @Test
    void anAlertOfADeletedEventIsStale() throws Exception {
        String letter = unpushedAlert();
        user.call("CalendarEvent/set", "{'destroy': ['%s']}", event);
        eventually(() -> isArmed() == 0);

        assertThat(replay(letter)).isEqualTo("stale");
    }
}
