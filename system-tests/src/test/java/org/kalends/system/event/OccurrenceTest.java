package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Expansion, and reading and writing by synthetic id. */
class OccurrenceTest extends EventFixture {
    @Test
    void aWeeklyMeetingKeepsItsLocalTimeAcrossAClockChange() {
        create(WEEKLY);
        assertThat(each(occurrences("2027-03-20", "2027-04-01"), "utcStart"))
                .containsExactly("2027-03-22T08:00:00Z", "2027-03-29T07:00:00Z");
    }

    @Test
    void theSkippedAndTheRepeatedHourUseTheOffsetBeforeTheChange() {
        create("'start': '2027-03-01T02:30:00', 'timeZone': 'Europe/Berlin', 'recurrenceRule': {'frequency': 'daily'}");
        assertThat(each(occurrences("2027-03-28", "2027-03-29"), "utcStart")).containsExactly("2027-03-28T01:30:00Z");
        assertThat(each(occurrences("2027-10-31", "2027-11-01"), "utcStart")).containsExactly("2027-10-31T00:30:00Z");
    }

    @Test
    void addedMovedAndExcludedDatesShowWhereTheyNowAre() {
        create(WEEKLY + """
                , 'recurrenceOverrides': {'2027-03-08T09:00:00': {'excluded': true}, '2027-03-10T15:00:00': {},
                  '2027-03-15T09:00:00': {'start': '2020-01-01T09:00:00'}, '2027-06-07T09:00:00': {'start': '2027-03-17T11:00:00'}}""");
        assertThat(each(occurrences("2027-03-02", "2027-03-20"), "start"))
                .containsExactly("2027-03-10T15:00:00", "2027-03-17T11:00:00");
        assertThat(each(occurrences("2020-01-01", "2020-01-02"), "recurrenceId"))
                .containsExactly("2027-03-15T09:00:00");
    }

    @Test
    void aDailySeriesFrom1975ShowsInAnyMonth() {
        create("'start': '1975-01-01T07:00:00', 'recurrenceRule': {'frequency': 'daily'}");
        assertThat(query(window("2027-02-01", "2027-03-01"))).hasSize(28);
        assertThat(query(window("9000-07-01", "9000-08-01"))).hasSize(31);
    }

    @Test
    void aRuleThatNeverMatchesHasOnlyItsStart() {
        create(SINGLE + ", 'recurrenceRule': {'frequency': 'secondly', 'byMonth': ['2'], 'byMonthDay': [30]}");
        assertThat(query(window("2027-01-01", "2028-01-01"))).hasSize(1);
        assertThat(query("'filter': {'after': '2028-01-01T00:00:00'}")).isEmpty();
    }

    @Test
    void tooManyOccurrencesAreAnErrorAndNotAShortList() {
        create("'start': '2020-01-01T00:00:00', 'duration': 'PT1S', 'recurrenceRule': {'frequency': 'secondly'}");
        assertThat(queryError(window("2027-03-01", "2027-04-01"))).isEqualTo("cannotCalculateOccurrences");
        assertThat(
                        query(
                                "'expandRecurrences': true, 'filter': {'after': '2027-03-01T00:00:00', 'before': '2027-03-01T00:01:00'}"))
                .hasSize(60);
    }

    @Test
    void anOccurrenceIsAnEventOfItsOwn() {
        String id = create(WEEKLY);
        String occurrence = occurrenceOn("2027-03-08");
        assertThat(
                        get(
                                occurrence,
                                "'properties': ['baseEventId', 'start', 'recurrenceId', 'recurrenceIdTimeZone', 'recurrenceRule', 'recurrenceOverrides']"))
                .isEqualTo(json("{'id': '" + occurrence + "', 'baseEventId': '" + id + "'," + """
                        'start': '2027-03-08T09:00:00', 'recurrenceId': '2027-03-08T09:00:00', 'recurrenceIdTimeZone': 'Europe/Berlin',
                        'recurrenceRule': null, 'recurrenceOverrides': null}"""));
    }

    @Test
    void anEventThatDoesNotRecurKeepsItsOwnId() {
        assertThat(create(SINGLE)).isEqualTo(occurrenceOn("2027-03-02"));
    }

    @Test
    void anUpdateChangesThatDateAloneAndSyncsAsTheSeries() {
        String id = create(WEEKLY);
        String before = state();
        update(occurrenceOn("2027-03-08"), "'title': 'Review', 'utcStart': '2027-03-08T13:00:00Z'");
        assertThat(get(id).path("recurrenceOverrides"))
                .isEqualTo(json("{'2027-03-08T09:00:00': {'title': 'Review', 'start': '2027-03-08T14:00:00'}}"));
        assertThat(texts(user.call("CalendarEvent/changes", "{'sinceState': '%s'}", before)
                        .path("updated")))
                .containsExactly(id);
    }

    @Test
    void anUpdateKeepsHowTheOverrideIsSpelt() {
        String id = create(WEEKLY + """
                , 'locations': {'a': {'name': 'Here'}},
                'recurrenceOverrides': {'2027-03-08T09:00:00': {'title': 'Stand-up', 'locations': {'b': {'name': 'There'}}}}""");
        update(occurrenceOn("2027-03-08"), "'locations/b/name': 'Far', 'duration': null");
        assertThat(get(id).at("/recurrenceOverrides/2027-03-08T09:00:00"))
                .isEqualTo(json("{'title': 'Stand-up', 'locations': {'b': {'name': 'Far'}}, 'duration': null}"));
    }

    @Test
    void aMapThatIsReplacedOnOneDateInheritsNothingLater() {
        String id = create(WEEKLY + ", 'locations': {'a': {'name': 'Here'}}");
        String occurrence = occurrenceOn("2027-03-08");
        update(occurrence, "'locations': {'a': {'name': 'There'}}");
        update(id, "'locations': {'c': {'name': 'Elsewhere'}}");
        assertThat(get(occurrence).path("locations")).isEqualTo(json("{'a': {'name': 'There'}}"));
    }

    @Test
    void anImportedExceptionGetsANewSequenceAndTimeWhenItChanges() {
        create(
                WEEKLY
                        + ", 'recurrenceOverrides': {'2027-03-08T09:00:00': {'sequence': 2, 'updated': '2001-01-01T00:00:00Z'}}");
        JsonNode serverSet = update(occurrenceOn("2027-03-08"), "'title': 'New'");
        assertThat(serverSet.path("sequence").intValue()).isEqualTo(3);
        assertThat(serverSet.path("updated").stringValue()).isGreaterThan("2026");
    }

    @ParameterizedTest
    @CsvSource({"2,6", "9,9"})
    void anOccurrencesSequenceIsTheSeriesAndNeverFalls(int sent, int result) {
        String id = create(WEEKLY + ", 'sequence': 5");
        update(occurrenceOn("2027-03-08"), "'title': 'New', 'sequence': " + sent);
        assertThat(get(id).path("sequence").intValue()).isEqualTo(result);
        assertThat(get(id).at("/recurrenceOverrides/2027-03-08T09:00:00")).isEqualTo(json("{'title': 'New'}"));
    }

    @Test
    void aGuestWhoAcknowledgesWithATimeMakesNoOverride() {
        String id = create(WEEKLY + """
                , 'alerts': {'a': {'trigger': {'offset': '-PT5M'}}}, 'updated': '2001-01-01T00:00:00Z',
                'organizerCalendarAddress': 'mailto:far@example.org', 'participants': {'far': {'calendarAddress': 'mailto:far@example.org'}}""");
        update(
                occurrenceOn("2027-03-08"),
                "'alerts/a/acknowledged': '2027-03-08T07:56:00Z', 'updated': '2027-03-08T07:56:00Z'");
        assertThat(get(id).has("recurrenceOverrides")).isFalse();
        assertThat(get(id).path("updated").stringValue()).isEqualTo("2027-03-08T07:56:00Z");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewAcknowledgedAlertGoesToTheSeriesOnlyIfItCanBeADefaultOne(boolean useDefaultAlerts) {
        String id = create(WEEKLY + ", 'useDefaultAlerts': " + useDefaultAlerts);
        update(
                occurrenceOn("2027-03-08"),
                "'alerts': {'b': {'trigger': {'offset': 'PT0S'}, 'acknowledged': '2027-03-08T08:00:00Z'}}");
        assertThat(get(id).has("alerts")).isEqualTo(useDefaultAlerts);
    }

    @Test
    void undoingAnUpdateRemovesTheOverride() {
        String id = create(WEEKLY);
        String occurrence = occurrenceOn("2027-03-08");
        update(occurrence, "'start': '2027-03-09T09:00:00'");
        update(occurrence, "'start': '2027-03-08T09:00:00'");
        assertThat(get(id).has("recurrenceOverrides")).isFalse();
    }

    @Test
    void repeatingWhatOnlyTheSeriesHasChangesNothing() {
        create(WEEKLY);
        String before = state();
        update(occurrenceOn("2027-03-08"), "'privacy': 'public', 'recurrenceRule': {'frequency': 'weekly'}");
        assertThat(state()).isEqualTo(before);
    }

    @Test
    void writingBackAWholeOccurrenceChangesNothing() {
        create(WEEKLY);
        String occurrence = occurrenceOn("2027-03-08");
        String before = state();
        assertThat(set("{'update': {'" + occurrence + "': " + get(occurrence) + "}}")
                        .path("updated")
                        .has(occurrence))
                .isTrue();
        assertThat(state()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'duration': 'long'                       | duration
            'privacy': 'secret'                      | privacy
            'recurrenceRule': {'frequency': 'daily'} | recurrenceRule
            'excluded': true                         | excluded
            'isDraft': true                          | isDraft
            """)
    void whatAnOccurrenceCannotHaveIsRefusedByItsOwnName(String patch, String property) {
        create(WEEKLY);
        String occurrence = occurrenceOn("2027-03-08");
        assertInvalid(tryUpdate(occurrence, patch).path("notUpdated").path(occurrence), property);
    }

    @Test
    void aDestroyRemovesThatDateAndOtherIdsKeepTheirMeaning() {
        create(WEEKLY + ", 'recurrenceOverrides': {'2027-03-10T15:00:00': {}}");
        List<String> ids = query(window("2027-03-01", "2027-03-20"));
        destroy(ids.get(1));
        destroy(ids.get(2));
        assertThat(query(window("2027-03-01", "2027-03-20"))).containsExactly(ids.get(0), ids.get(3));
        assertThat(get(ids.get(1)).isMissingNode()).isTrue();
        assertThat(get(ids.get(3)).path("start").stringValue()).isEqualTo("2027-03-15T09:00:00");
    }

    @Test
    void withoutARuleTheStartsIdOutlivesTheLastAddedDate() {
        create(SINGLE + ", 'recurrenceOverrides': {'2027-03-10T15:00:00': {}}");
        List<String> ids = query(window("2027-03-01", "2027-03-20"));
        destroy(ids.get(1));
        assertThat(get(ids.get(0)).path("recurrenceId").stringValue()).isEqualTo("2027-03-02T12:00:00");
        destroy(ids.get(0));
        assertThat(query("")).isEmpty();
    }

    @Test
    void acknowledgingAndSnoozingThroughAnOccurrenceMakesNoOverride() {
        String id = create(WEEKLY + ", 'alerts': {'a': {'trigger': {'offset': '-PT5M'}}}");
        update(occurrenceOn("2027-03-08"), """
                'alerts/a/acknowledged': '2027-03-08T07:56:00Z',
                'alerts/z': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-03-08T07:59:00Z'}, 'relatedTo': {'a': {'relation': {'snooze': true}}}}""");
        JsonNode series = get(id);
        assertThat(series.has("recurrenceOverrides")).isFalse();
        assertThat(series.at("/alerts/a/acknowledged").stringValue()).isEqualTo("2027-03-08T07:56:00Z");
        assertThat(series.path("alerts").has("z")).isTrue();
    }

    @Test
    void anOverriddenAlertIsAcknowledgedInItsOverride() {
        String id = create(
                WEEKLY
                        + ", 'recurrenceOverrides': {'2027-03-08T09:00:00': {'alerts': {'a': {'trigger': {'offset': 'PT0S'}}}}}");
        update(occurrenceOn("2027-03-08"), "'alerts/a/acknowledged': '2027-03-08T08:00:00Z'");
        assertThat(get(id).at("/recurrenceOverrides/2027-03-08T09:00:00/alerts/a")
                        .has("acknowledged"))
                .isTrue();
        assertThat(get(id).has("alerts")).isFalse();
    }
}
