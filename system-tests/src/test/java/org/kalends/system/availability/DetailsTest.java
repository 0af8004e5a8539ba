package org.kalends.system.availability;

import static java.nio.file.StandardOpenOption.READ;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** What a BusyPeriod tells of its event. */
class DetailsTest extends Calendars {
    @Test
    void aReaderGetsTheEventAsGetShowsItToThem() {
        String id = event(ann, "01T09:00", "'title': 'Plan', 'color': 'red', 'keywords': {'mine': true}");
        share(ann, bob, READ);
        update(bob, ann, "CalendarEvent", id, "{'color': 'blue', 'freeBusyStatus': 'free'}");

        JsonNode period = details(bob, ann, "null").required(0);

        assertThat(period.path("accountId").asString()).isEqualTo(ann.id());
        assertThat(period.at("/event/color").asString()).isEqualTo("blue");
        assertThat(period.path("event"))
                .isEqualTo(bob.call("CalendarEvent/get", "{'accountId': '%s', 'ids': ['%s']}", ann.id(), id)
                        .at("/list/0"));
    }

    @Test
    void eachBusyOccurrenceComesUnderItsOwnId() {
        String id = event(ann, "01T09:00", """
                %s, 'title': 'Usual', 'recurrenceOverrides': {'2027-03-02T09:00:00': {'title': 'Odd', 'status': 'tentative'},
                    '2027-03-03T09:00:00': {'status': 'cancelled'}}""", DAILY);

        JsonNode list = details(ann, ann, "['id', 'title']");

        assertThat(periods(list))
                .containsExactly(
                        "01T09:00 01T10:00 confirmed", "02T09:00 02T10:00 tentative", "04T09:00 04T10:00 confirmed");
        assertThat(list.at("/1/event")).isEqualTo(Terse.json("{'id': '%s_20270302T090000', 'title': 'Odd'}", id));
    }

    @Test
    void onlyTheNamedPropertiesComeBack() {
        event(ann, "01T09:00", "'title': 'Plan', 'description': 'Long'");

        assertThat(details(ann, ann, "['title']").at("/0/event")).isEqualTo(Terse.json("{'title': 'Plan'}"));
        assertThat(details(ann, ann, "[]").at("/0/event")).isEqualTo(Json.object());
    }

    @Test
    void periodsWithAnEventAreNeverMergedAndThoseWithoutAre() {
        event(ann, "01T09:00");
        event(ann, "01T09:30");
        event(ann, "01T09:15", "'privacy': 'private'");
        event(ann, "01T10:15", "'privacy': 'private'");
        share(ann, bob, READ);

        assertThat(periods(details(bob, ann, "null")))
                .containsExactly(
                        "01T09:00 01T10:00 confirmed", "01T09:15 01T11:15 confirmed", "01T09:30 01T10:30 confirmed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"private", "example.com:unknown"})
    void aPrivateEventGivesItsTimeAloneEvenToItsOwner(String privacy) {
        event(ann, "01T09:00", "'privacy': '%s'", privacy);
        share(ann, bob, READ);

        assertTimesAlone(bob, ann, "01T09:00 01T10:00 confirmed");
        assertTimesAlone(ann, ann, "01T09:00 01T10:00 confirmed");
    }

    @Test
    void aSecretEventIsNotRelevantEvenToItsOwner() {
        event(ann, "01T09:00", "'privacy': 'secret', 'recurrenceRule': {'frequency': 'secondly'}");
        share(ann, bob, READ);
        include(bob, ann, "all");

        assertThat(List.of(details(bob, ann, "null"), details(ann, ann, "null"), details(ann, bob, "null")))
                .allMatch(JsonNode::isEmpty);
    }

    @ParameterizedTest
    @ValueSource(strings = {FREE_BUSY, "{'mayReadFreeBusy': true, 'mayWriteOwn': true}"})
    void withoutMayReadItemsNotEvenTheNumberOfEventsShows(String rights) {
        event(ann, "01T09:00");
        event(ann, "01T10:00");
        share(ann, bob, rights);

        assertTimesAlone(bob, ann, "01T09:00 01T11:00 confirmed");
    }

    @Test
    void thePrincipalsRightsInAThirdAccountAreNotTheCallers() {
        User team = system.newUser();
        event(team, "01T09:00");
        share(team, ann, READ);
        include(ann, team, "all");

        assertTimesAlone(bob, ann, "01T09:00 01T10:00 confirmed");
        assertThat(details(ann, ann, "null").at("/0/accountId").asString()).isEqualTo(team.id());
    }

    @Test
    void oneReadableCalendarShowsTheEventAndHidesTheOthers() {
        String shared = ann.create(
                "Calendar",
                "{'name': 'Out', 'includeInAvailability': 'none', 'shareWith': {'%s': %s}}",
                bob.id(),
                READ);
        event(ann, "01T09:00", "'calendarIds': {'%s': true, '%s': true}", shared, ann.defaultCalendarId());

        assertThat(details(bob, ann, "['calendarIds']")
                        .at("/0/event/calendarIds")
                        .propertyNames())
                .containsExactly(shared);
    }

    @Test
    void hiddenAttendeesStayHiddenInEveryOccurrence() {
        event(ann, "01T09:00", """
                %s, %s, 'hideAttendees': true, 'recurrenceOverrides': {
                    '2027-03-02T09:00:00': {'participants/guest': {'calendarAddress': 'mailto:guest@example.org'}}}""", DAILY, invited(ann, "accepted"));
        share(ann, bob, READ);

        assertThat(details(bob, ann, "['participants']"))
                .hasSize(4)
                .allSatisfy(
                        period -> assertThat(period.at("/event/participants").propertyNames())
                                .containsExactly("host"));
    }

    @Test
    void aClientOfJsCalendar1GetsEventsInItsSpellingAndUnderTheOlderName() {
        event(ann, "01T09:00", invited(ann, "accepted"));
        User older = ann.withPassword(system.admin("/admin/principals/" + ann.id() + "/app-passwords")
                .json("{'name': 'Old', 'jscalendarVersion': '1.0'}")
                .post()
                .expect(201)
                .json()
                .required("secret")
                .asString());

        JsonNode response = older.call(
                "CalendarPrincipal/getAvailability",
                "{'id': '%s', 'showDetails': true, 'eventProperties': ['replyTo'], %s}",
                ann.id(),
                WEEK);

        assertThat(older.session()
                        .at(
                                "/accounts/" + ann.id()
                                        + "/accountCapabilities/urn:ietf:params:jmap:calendarprincipals/maxAvailabilityDuration")
                        .asString())
                .isEqualTo("P400D");
        assertThat(response.at("/list/0/event"))
                .isEqualTo(Terse.json("{'replyTo': {'imip': 'mailto:host@example.org'}}"));
    }

    private static void assertTimesAlone(User caller, User principal, String period) {
        JsonNode list = details(caller, principal, "null");
        assertThat(periods(list)).containsExactly(period);
        assertThat(List.of(list.at("/0/event"), list.at("/0/accountId"))).allMatch(JsonNode::isNull);
    }
}
