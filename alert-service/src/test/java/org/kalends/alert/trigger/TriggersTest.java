package org.kalends.alert.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class TriggersTest {
    private static final String DAILY = "'recurrenceRule': {'frequency': 'daily'}";
    private static final String SNOOZED = """
            'alerts': {'a': {'trigger': {'offset': '-PT10M'}, 'acknowledged': '2027-03-02T08:50:05Z'},
                       's': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-03-02T11:00:00Z'},
                             'relatedTo': {'a': {'relation': {'snooze': true}}}}}""";
    private static final Instant FEBRUARY = Instant.parse("2027-02-01T00:00:00Z");

    private static ObjectNode json(String members) {
        return Json.parseObject("{" + members.replace('\'', '"') + "}");
    }

    private static String alert(String trigger) {
        return "'alerts': {'a': {'trigger': {" + trigger + "}}}";
    }

    private static Triggers of(String... members) {
        ObjectNode event = json("'uid': 'u', 'start': '2027-03-01T09:00:00', 'duration': 'PT1H'")
                .setAll(json(String.join(",", members)));
        Preferences preferences = new Preferences(
                Zone.UTC,
                Map.of(new Id("timed"), json("'trigger': {'offset': '-PT5M'}")),
                Map.of(new Id("allDay"), json("'trigger': {'offset': '-PT15H'}")));
        return new Triggers(EntryKind.EVENT, event, preferences, new WorkBudget(1_000_000));
    }

    private static List<String> until(String end, Triggers triggers) {
        return triggers.between(FEBRUARY, Instant.parse(end + "T00:00:00Z")).stream()
                .map(Trigger::toString)
                .toList();
    }

    @Test
    void aDayBeforeKeepsItsHourWhenTheClocksChangeAndTwentyFourHoursDoNot() {
        Triggers triggers = of(
                "'start': '2027-03-28T09:00:00', 'timeZone': 'Europe/Berlin'",
                "'alerts': {'day': {'trigger': {'offset': '-P1D'}}, 'hours': {'trigger': {'offset': '-PT24H'}}}");

        assertThat(until("2027-04-01", triggers))
                .containsExactly("2027-03-27T07:00:00Z hours null", "2027-03-27T08:00:00Z day null");
    }

    @Test
    void anAbsoluteTriggerOfASeriesFiresOnceForTheDateThatIsNext() {
        Triggers triggers = of(DAILY, alert("'@type': 'AbsoluteTrigger', 'when': '2027-03-03T12:00:00Z'"));

        assertThat(until("2027-04-01", triggers)).containsExactly("2027-03-03T12:00:00Z a 2027-03-04T09:00:00");
    }

    @Test
    void aSnoozeBelongsToTheDateWhoseAlertWentOffThoughThatIsOver() {
        assertThat(until("2027-03-04", of(DAILY, SNOOZED)))
                .containsExactly(
                        "2027-03-02T11:00:00Z s 2027-03-02T09:00:00", "2027-03-03T08:50:00Z a 2027-03-03T09:00:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'excluded': true", "'status': 'cancelled'"})
    void aSnoozeEndsWithItsDate(String patch) {
        assertThat(until(
                        "2027-03-03",
                        of(DAILY, SNOOZED, "'recurrenceOverrides': {'2027-03-02T09:00:00': {" + patch + "}}")))
                .isEmpty();
    }

    @Test
    void aSingleInstanceNamesItsRecurrenceId() {
        assertThat(until("2027-04-01", of("'recurrenceId': '2027-02-28T09:00:00'", alert("'offset': 'PT0S'"))))
                .containsExactly("2027-03-01T09:00:00Z a 2027-02-28T09:00:00");
    }

    @Test
    void defaultsFollowEachDateAndReplaceOwnAlerts() {
        Triggers triggers = of(DAILY, alert("'offset': 'PT0S'"), """
                'useDefaultAlerts': true, 'recurrenceOverrides': {
                    '2027-03-02T09:00:00': {'showWithoutTime': true}, '2027-03-03T09:00:00': {'useDefaultAlerts': false}}""");

        assertThat(until("2027-03-04", triggers))
                .containsExactly(
                        "2027-03-01T08:55:00Z timed 2027-03-01T09:00:00",
                        "2027-03-01T18:00:00Z allDay 2027-03-02T09:00:00",
                        "2027-03-03T09:00:00Z a 2027-03-03T09:00:00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'trigger': {'@type': 'example.com:Arrival', 'offset': 'PT0S'}",
                "'trigger': {'offset': 'PT0S'}, 'action': 'example.com:sms'",
                "'trigger': {'offset': '-P99999999999DT99999999999H', 'relativeTo': 'end'}",
                "'trigger': {'offset': 'P99999999999W'}"
            })
    void anAlertThatCannotFireLeavesTheOthersAlone(String odd) {
        Triggers triggers = of(
                DAILY,
                "'timeZone': 'Europe/London', 'alerts': {'odd': {" + odd + "}, 'a': {'trigger': {'offset': 'PT0S'}}}");

        assertThat(until("2027-03-02", triggers)).containsExactly("2027-03-01T09:00:00Z a 2027-03-01T09:00:00");
        assertThat(triggers.next(FEBRUARY, FEBRUARY.plus(Duration.ofDays(40))))
                .contains(Instant.parse("2027-03-01T09:00:00Z"));
    }

    @Test
    void aRuleThatNeverMatchesIsFollowedOnlyToTheHorizon() {
        Instant after = Instant.parse("2027-04-01T00:00:00Z");
        Instant horizon = after.plus(Duration.ofDays(7));
        Triggers triggers = of(
                "'recurrenceRule': {'frequency': 'secondly', 'byMonth': ['2'], 'byMonthDay': [30]}",
                alert("'offset': 'PT0S'"));

        assertThat(triggers.next(after, horizon)).contains(horizon);
    }

    @Test
    void aSeriesThatIsOverHasNoNextTrigger() {
        Instant after = Instant.parse("2027-04-01T00:00:00Z");

        assertThat(of("'recurrenceRule': {'frequency': 'daily', 'count': 3}", alert("'offset': 'PT0S'"))
                        .next(after, after.plusSeconds(60)))
                .isEmpty();
    }

    @Test
    void theNextOfADenseRuleIsFoundWithoutWalkingFromItsStart() {
        Instant after = Instant.parse("2090-07-01T00:00:00Z");
        Triggers triggers = of(
                "'timeZone': 'Europe/Berlin', 'recurrenceRule': {'frequency': 'secondly'}", alert("'offset': '-P1D'"));

        assertThat(triggers.next(after, after.plus(Duration.ofDays(7)))).contains(after.plusSeconds(1));
    }

    @Test
    void tooManyTriggersAreRefusedAndNotCutShort() {
        assertThatThrownBy(() -> until(
                        "2028-01-01", of("'recurrenceRule': {'frequency': 'secondly'}", alert("'offset': 'PT0S'"))))
                .isInstanceOf(BudgetExceededException.class);
    }

    @Test
    void aTasksDueTimeStaysOnTheWallClockWhenTheClocksChange() {
        ObjectNode task = json("""
   '@type': 'Task', 'uid': 'u', 'start': '2027-03-19T09:00:00', 'due': '2027-03-22T17:00:00', 'timeZone': 'Europe/Berlin',
   'recurrenceRule': {'frequency': 'weekly'},""" + alert("'offset': '-PT1H', 'relativeTo': 'end'"));
        Triggers triggers = new Triggers(
                EntryKind.TASK, task, new Preferences(Zone.UTC, Map.of(), Map.of()), new WorkBudget(1_000_000));
        Instant second = Instant.parse("2027-03-29T14:00:00Z");
        assertThat(triggers.between(second.minusSeconds(1), second))
                .singleElement()
                .satisfies(trigger ->
                        assertThat(trigger.instance().path("due").asString()).isEqualTo("2027-03-29T17:00:00"));
    }
}
