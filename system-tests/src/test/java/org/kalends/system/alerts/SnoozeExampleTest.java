package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

/** Draft-26 section 8.3, which puts relatedTo inside the trigger. For a default alert, the place decides if it fires. */
class SnoozeExampleTest extends Alerting {
    private static final String ALERT = "7519a951-1e6f-4a6c-b08b-20dd2e5a89cd";
    private static final String SNOOZE = "86b0-318b8291045f";
    private static final String UID = "b6f7e27b-5872-4b52-b457-0242541bb01c";

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void anAlertIsPushedSnoozedAndPushedAgain(boolean inTrigger, boolean isDefault) {
        system.clock().set(Instant.parse("2023-02-10T20:00:00Z"));
        owner.updateCalendar(calendar, defaults(ALERT, "-PT1H"));
        String id = create("""
                'uid': '%s', 'title': 'Team catchup', 'start': '2023-02-10T17:00:00', 'timeZone': 'America/New_York',
                'useDefaultAlerts': %s, 'alerts': {'%s': {'@type': 'Alert', 'action': 'display',
                    'trigger': {'@type': 'OffsetTrigger', 'relativeTo': 'start', 'offset': '-PT1H'}}}""".formatted(UID, isDefault, ALERT));

        assertThat(pushedAt("2023-02-10T21:00:00Z")).isEqualTo(calendarAlert(id, ALERT));

        String relation = ", 'relatedTo': {'%s': {'@type': 'Relation', 'relation': {'snooze': true}}}".formatted(ALERT);
        system.clock().set(Instant.parse("2023-02-10T23:00:29Z"));
        owner.update(id, """
                'alerts/%s/acknowledged': '2023-02-10T23:00:29Z', 'alerts/%s': {'@type': 'Alert', 'action': 'display',
                    'trigger': {'@type': 'AbsoluteTrigger', 'when': '2023-02-10T23:30:00Z' %s} %s}""".formatted(ALERT, SNOOZE, inTrigger ? relation : "", inTrigger ? "" : relation));

        assertThat(pushedAt("2023-02-10T23:30:00Z")).isEqualTo(calendarAlert(id, SNOOZE));
    }

    private JsonNode pushedAt(String time) {
        awaitCopied();
        try (EventSource stream = EventSource.of(owner.user(), "CalendarAlert")) {
            system.clock().set(Instant.parse(time));
            EventSource.Event event = stream.next();
            assertThat(event.name()).isEqualTo("calendarAlert");
            awaitFired();
            assertThat(firings(owner)).hasSize(1);
            return event.data();
        }
    }

    private JsonNode calendarAlert(String id, String alertId) {
        return Terse.json(
                "{'@type': 'CalendarAlert', 'accountId': '%s', 'calendarEventId': '%s', 'uid': '%s', 'recurrenceId': null, 'alertId': '%s'}",
                owner.accountId(), id, UID, alertId);
    }
}
