package org.kalends.system.availability;

import static java.nio.file.StandardOpenOption.READ;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Which events are relevant, and the periods that they give (draft-26 section 2.2). */
class BusyPeriodsTest extends Calendars {
    @Test
    void anEventWithoutParticipantsIsConfirmed() {
        event(ann, "01T09:00", "'title': 'Dentist'");

        assertThat(bob.call(GET, "{'id': '%s', 'showDetails': false, %s}", ann.id(), WEEK))
                .isEqualTo(Terse.json("""
                {'list': [{'utcStart': '2027-03-01T09:00:00Z', 'utcEnd': '2027-03-01T10:00:00Z',
                           'busyStatus': 'confirmed', 'event': null, 'accountId': null}]}"""));
    }

    @ParameterizedTest
    @CsvSource({
        "all, confirmed, accepted, confirmed",
        "all, confirmed, tentative, tentative",
        "all, tentative, accepted, tentative",
        "all, confirmed, needs-action, unavailable",
        "all, confirmed, declined, unavailable",
        "all, cancelled, accepted,",
        "attending, confirmed, accepted, confirmed",
        "attending, confirmed, tentative, tentative",
        "attending, tentative, needs-action,",
        "attending, confirmed, declined,",
        "none, confirmed, accepted,"
    })
    void theStatusFollowsTheEventAndTheAnswer(String include, String status, String answer, String expected) {
        updateCalendar(ann, "{'includeInAvailability': '%s'}", include);
        event(ann, "01T09:00", "'status': '%s', %s", status, invited(ann, answer));

        assertThat(busy(bob, ann)).isEqualTo(expected == null ? List.of() : List.of("01T09:00 01T10:00 " + expected));
    }

    @Test
    void attendingLeavesOutEventsWithoutThePrincipal() {
        updateCalendar(ann, "{'includeInAvailability': 'attending'}");
        event(ann, "01T09:00");
        event(ann, "02T09:00", invited(bob, "accepted"));

        assertThat(busy(bob, ann)).isEmpty();
    }

    @Test
    void anInvitationToAnAliasCounts() {
        administer(ann.id(), "{'aliases': ['alias-%s']}", ann.email());
        updateCalendar(ann, "{'includeInAvailability': 'attending'}");
        event(ann, "01T09:00", invited(ann, "accepted").replace(ann.email(), "ALIAS-" + ann.email()));

        assertThat(busy(bob, ann)).containsExactly("01T09:00 01T10:00 confirmed");
    }

    @Test
    void oneDeclinedDateOfASeriesIsFree() {
        updateCalendar(ann, "{'includeInAvailability': 'attending'}");
        event(ann, "01T09:00", """
                %s, %s, 'recurrenceOverrides': {
                    '2027-03-02T09:00:00': {'participants/me/participationStatus': 'declined'},
                    '2027-03-03T09:00:00': {'participants/me/participationStatus': 'tentative'},
                    '2027-03-04T09:00:00': {'participants/me': null}}""", DAILY, invited(ann, "accepted"));

        assertThat(busy(bob, ann)).containsExactly("01T09:00 01T10:00 confirmed", "03T09:00 03T10:00 tentative");
    }

    @Test
    void oneAcceptedDateOfADeclinedSeriesIsBusy() {
        updateCalendar(ann, "{'includeInAvailability': 'attending'}");
        event(
                ann,
                "01T09:00",
                "%s, %s, 'recurrenceOverrides': {'2027-03-02T09:00:00': {'participants/me/participationStatus': 'accepted'}}",
                DAILY,
                invited(ann, "declined"));

        assertThat(busy(bob, ann)).containsExactly("02T09:00 02T10:00 confirmed");
    }

    @Test
    void cancelledFreeAndExcludedDatesNeverBlock() {
        event(ann, "05T09:00", "'freeBusyStatus': 'free'");
        event(ann, "01T09:00", """
                %s, 'recurrenceOverrides': {'2027-03-01T09:00:00': {'status': 'cancelled'},
                    '2027-03-02T09:00:00': {'freeBusyStatus': 'free'}, '2027-03-03T09:00:00': {'excluded': true}}""", DAILY);

        assertThat(busy(bob, ann)).containsExactly("04T09:00 04T10:00 confirmed");
    }

    @Test
    void anOverrideThatRemovesTheFreeStatusBlocks() {
        event(
                ann,
                "01T09:00",
                "%s, 'freeBusyStatus': 'free', 'recurrenceOverrides': {'2027-03-02T09:00:00': {'freeBusyStatus': null}}",
                DAILY);

        assertThat(busy(bob, ann)).containsExactly("02T09:00 02T10:00 confirmed");
    }

    @Test
    void occurrencesCountWhereTheyWereMovedTo() {
        event(ann, "01T09:00", """
                'recurrenceRule': {'frequency': 'weekly'}, 'recurrenceOverrides': {
                    '2027-03-01T09:00:00': {'start': '2027-04-01T09:00:00'},
                    '2027-05-03T09:00:00': {'start': '2027-03-05T09:00:00', 'timeZone': 'Asia/Tokyo', 'duration': 'PT2H'}}""");

        assertThat(busy(bob, ann)).containsExactly("05T00:00 05T02:00 confirmed");
    }

    @Test
    void overlapsAreSplitByPrecedenceAndNeighboursMerged() {
        event(ann, "01T08:00", "'status': 'tentative', 'duration': 'PT6H'");
        event(ann, "01T09:00", "'duration': 'PT4H', %s", invited(ann, "needs-action"));
        event(ann, "01T10:00");
        event(ann, "01T11:00");

        assertThat(busy(bob, ann))
                .containsExactly(
                        "01T08:00 01T09:00 tentative",
                        "01T09:00 01T10:00 unavailable",
                        "01T10:00 01T12:00 confirmed",
                        "01T12:00 01T13:00 unavailable",
                        "01T13:00 01T14:00 tentative");
    }

    @Test
    void anEventThatOnlyTouchesThePeriodIsLeftOutAndOneThatReachesIntoItStaysWhole() {
        event(ann, "01T00:00", "'start': '2027-02-28T23:00:00'");
        event(ann, "08T00:00", "'status': 'tentative', 'duration': 'PT3H'");
        event(ann, "07T23:30");

        assertThat(busy(bob, ann)).containsExactly("07T23:30 08T00:30 confirmed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEventThatOutlastsTheCalendarEndsWithIt(boolean showDetails) {
        event(
                ann,
                "01T00:00",
                "'start': '9998-12-31T12:00:00', 'duration': 'P2D', 'recurrenceRule': {'frequency': 'yearly'}");

        JsonNode response = ann.call(
                GET,
                "{'id': '%s', 'showDetails': %s, 'utcStart': '9999-12-01T00:00:00Z', 'utcEnd': '9999-12-31T23:59:59Z'}",
                ann.id(),
                showDetails);

        assertThat(periods(response.path("list"))).containsExactly("31T12:00 31T23:59 confirmed");
    }

    @Test
    void floatingTimesAreInTheCalendarsZoneOrElseThePrincipals() {
        administer(ann.id(), "{'timeZone': 'Asia/Tokyo'}");
        event(ann, "03T00:00", "'timeZone': null, 'duration': 'P1D', 'showWithoutTime': true");
        assertThat(busy(bob, ann)).containsExactly("02T15:00 03T15:00 confirmed");

        updateCalendar(ann, "{'timeZone': 'America/New_York'}");
        assertThat(busy(bob, ann)).containsExactly("03T05:00 04T05:00 confirmed");
    }

    @Test
    void anUnsubscribedCalendarDoesNotCount() {
        event(ann, "01T09:00");
        updateCalendar(ann, "{'isSubscribed': false}");

        assertThat(busy(bob, ann)).isEmpty();
    }

    @Test
    void oneOfAnEventsCalendarsIsEnough() {
        String none = ann.create("Calendar", "{'name': 'None', 'includeInAvailability': 'none'}");
        String attending = ann.create("Calendar", "{'name': 'Some', 'includeInAvailability': 'attending'}");
        event(
                ann,
                "01T09:00",
                "'calendarIds': {'%s': true, '%s': true, '%s': true}",
                none,
                attending,
                ann.defaultCalendarId());
        event(ann, "02T09:00", "'calendarIds': {'%s': true, '%s': true}", none, attending);

        assertThat(periods(details(ann, ann, "['id']"))).containsExactly("01T09:00 01T10:00 confirmed");
    }

    @Test
    void aSharedCalendarCountsWhileTheShareeIncludesItAndMaySeeIt() {
        event(bob, "01T09:00");
        share(bob, ann, READ);
        update(ann, bob, "Calendar", bob.defaultCalendarId(), "{'isSubscribed': true}");
        assertThat(busy(ann, ann)).isEmpty();

        include(ann, bob, "all");
        assertThat(busy(ann, ann)).containsExactly("01T09:00 01T10:00 confirmed");

        updateCalendar(bob, "{'shareWith': null}");
        assertThat(busy(ann, ann)).isEmpty();
    }

    @Test
    void aCalendarSharedThroughAGroupCounts() {
        event(bob, "01T09:00");
        updateCalendar(bob, "{'shareWith': {'%s': %s}}", group(group(ann.id())), READ);
        include(ann, bob, "all");

        assertThat(busy(bob, ann)).containsExactly("01T09:00 01T10:00 confirmed");
    }

    @Test
    void eachUserOfASharedEventHasTheirOwnFreeBusyStatus() {
        String series = event(
                bob, "01T09:00", "'freeBusyStatus': 'free', 'recurrenceRule': {'frequency': 'daily', 'count': 2}");
        share(bob, ann, READ);
        include(ann, bob, "all");
        update(ann, bob, "CalendarEvent", series + "_20270302T090000", "{'freeBusyStatus': 'free'}");

        assertThat(busy(bob, ann)).containsExactly("01T09:00 01T10:00 confirmed");
        assertThat(busy(ann, bob)).isEmpty();
    }

    @Test
    void aShareesOwnZoneForTheCalendarComesBeforeTheOwners() {
        administer(bob.id(), "{'timeZone': 'Asia/Tokyo'}");
        administer(ann.id(), "{'timeZone': 'America/New_York'}");
        event(bob, "02T09:00", "'timeZone': null");
        share(bob, ann, READ);
        include(ann, bob, "all");
        assertThat(busy(bob, ann)).containsExactly("02T00:00 02T01:00 confirmed");

        update(ann, bob, "Calendar", bob.defaultCalendarId(), "{'timeZone': 'Europe/Berlin'}");
        assertThat(busy(bob, ann)).containsExactly("02T08:00 02T09:00 confirmed");
    }

    @Test
    void aDelegateDoesNotAttendWhatTheirPrincipalAccepts() {
        administer(bob.id(), "{'delegates': ['%s']}", ann.id());
        event(bob, "01T09:00", invited(bob, "accepted"));
        event(bob, "02T09:00", invited(ann, "accepted"));
        share(bob, ann, READ);
        include(ann, bob, "attending");

        assertThat(busy(bob, ann)).containsExactly("02T09:00 02T10:00 confirmed");
    }

    @Test
    void timeOutsideWorkingHoursIsUnavailableAcrossAChangeOfTheClocks() {
        User worker = system.newUser(
                "{'timeZone': 'America/New_York', 'workingHours': [{'days': ['fr', 'mo'], 'start': '09:00', 'end': '17:00'}]}");
        event(worker, "13T12:00");
        event(worker, "15T12:30", "'status': 'tentative'");

        JsonNode response = bob.call(
                GET, "{'id': '%s', 'utcStart': '2027-03-12T00:00:00Z', 'utcEnd': '2027-03-16T00:00:00Z'}", worker.id());

        assertThat(periods(response.path("list")))
                .containsExactly(
                        "12T00:00 12T14:00 unavailable",
                        "12T22:00 13T12:00 unavailable",
                        "13T12:00 13T13:00 confirmed",
                        "13T13:00 15T13:00 unavailable",
                        "15T13:00 15T13:30 tentative",
                        "15T21:00 16T00:00 unavailable");
    }

    @Test
    void aGroupIsNotBusyWhenItsMembersAre() {
        event(ann, "01T09:00");

        assertThat(bob.call(GET, "{'id': '%s', %s}", group(ann.id()), WEEK).required("list"))
                .isEmpty();
    }
}
