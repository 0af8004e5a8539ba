package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.calendar.Sql;
import org.kalends.system.privacy.Seat;

/** Which of a user's own alerts fire, and when. */
class FiringTest extends Alerting {
    @Test
    void offsetAndAbsoluteTriggersFireAtTheirTimesAndNoSooner() {
        create("""
                'alerts': {'start': {'trigger': {'offset': '-PT15M'}},
                           'end': {'trigger': {'offset': 'PT5M', 'relativeTo': 'end'}},
                           'fixed': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-03-01T08:30:00Z'}}}""");

        assertThat(firedBy("08:29")).isEmpty();
        assertThat(firedBy("08:45")).containsExactly("08:30 fixed", "08:45 start");
        assertThat(firedBy("10:05")).containsExactly("10:05 end");
    }

    @Test
    void aSeriesFiresForEachDateAsItsOverridesSay() {
        create("'recurrenceRule': {'frequency': 'hourly', 'count': 5}", alerts("a", "-PT10M"), """
                'recurrenceOverrides': {
                    '2027-03-01T10:00:00': {'start': '2027-03-01T10:30:00'}, '2027-03-01T11:00:00': {'excluded': true},
                    '2027-03-01T12:00:00': {'status': 'cancelled'}, '2027-03-01T11:15:00': {},
                    '2027-03-01T13:00:00': {'alerts/a/trigger/offset': '-PT1M'}}""");

        assertThat(firedBy("10:30")).containsExactly("08:50 a 2027-03-01T09:00:00", "10:20 a 2027-03-01T10:00:00");
        assertThat(firedBy("14:00")).containsExactly("11:05 a 2027-03-01T11:15:00", "12:59 a 2027-03-01T13:00:00");
    }

    @Test
    void anAlertFarAheadStillFires() {
        create("'start': '2027-03-30T09:00:00'", alerts("a", "PT0S"));

        assertThat(firedBy("15 09:00")).isEmpty();
        assertThat(firedBy("30 09:00")).containsExactly("30 09:00 a");
    }

    @Test
    void floatingAndAllDayEventsAreInTheCalendarsZoneOrElseThePrincipals() {
        String inNewYork = owner.newCalendar();
        owner.create(inNewYork, "'start': '2027-03-01T05:00:00', " + alerts("calendar", "PT0S"));
        create("'start': '2027-03-01T18:30:00'", alerts("principal", "PT0S"));
        create("'start': '2027-03-02T00:00:00', 'duration': 'P1D', 'showWithoutTime': true", alerts("allDay", "-PT4H"));
        create("'timeZone': 'Europe/London'", alerts("own", "PT0S"));

        owner.updateCalendar(inNewYork, "'timeZone': 'America/New_York'");
        patchPrincipal(owner.accountId(), "{'timeZone': 'Asia/Tokyo'}");

        assertThat(firedBy("11:30")).containsExactly("09:00 own", "09:30 principal", "10:00 calendar", "11:00 allDay");
    }

    @Test
    void defaultAlertsComeFromEveryCalendarOfTheEventAndFollowTheirChanges() {
        String other = owner.newCalendar();
        owner.updateCalendar(calendar, defaults("old", "-PT30M"));
        owner.updateCalendar(
                other,
                defaults("other", "-PT20M") + ", 'defaultAlertsWithoutTime': {'day': {'trigger': {'offset': 'PT9H'}}}");
        create(
                "'calendarIds': {'%s': true, '%s': true}, 'useDefaultAlerts': true".formatted(calendar, other),
                alerts("ignored", "-PT5M"));
        owner.create(other, "'start': '2027-03-01T00:00:00', 'showWithoutTime': true, 'useDefaultAlerts': true");
        passTo("08:10");

        owner.updateCalendar(calendar, defaults("new", "-PT10M"));

        assertThat(firedBy("09:00")).containsExactly("08:40 other", "08:50 new", "09:00 day");
    }

    @Test
    void anAcknowledgementSilencesEveryTriggerUpToItsTime() {
        String id = create("'recurrenceRule': {'frequency': 'hourly'}", alerts("a", "PT0S"));

        owner.update(id, "'alerts/a/acknowledged': '2027-03-01T10:00:00Z'");

        assertThat(firedBy("11:00")).containsExactly("11:00 a 2027-03-01T11:00:00");
    }

    @Test
    void aDefaultAlertIsAcknowledgedAndSnoozedOnAnOccurrence() {
        owner.updateCalendar(calendar, defaults("d", "-PT10M"));
        String id = create(DAILY, "'useDefaultAlerts': true");
        assertThat(firedBy("08:50")).containsExactly("08:50 d 2027-03-01T09:00:00");

        owner.update(id + "_20270301T090000", """
                'alerts': {'d': {'trigger': {'offset': '-PT10M'}, 'acknowledged': '2027-03-02T09:00:00Z'},
                           's': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-03-01T08:58:00Z'},
                                 'relatedTo': {'d': {'relation': {'parent': true}}}}}""");

        assertThat(firedBy("09:00")).containsExactly("08:58 s 2027-03-01T09:00:00");
        assertThat(firedBy("02 09:00")).isEmpty();
        assertThat(firedBy("03 09:00")).containsExactly("03 08:50 d 2027-03-03T09:00:00");
    }

    @Test
    void nothingFiresForDraftsOrForCancelledOrDeletedEvents() {
        create("'isDraft': true", alerts("draft", "PT0S"));
        owner.update(create("'isDraft': true", alerts("formerDraft", "PT0S")), "'isDraft': false");
        owner.update(create(alerts("cancelled", "PT0S")), "'status': 'cancelled'");
        owner.update(create(alerts("removed", "PT0S")), "'alerts': null");
        owner.tryDestroy(create(alerts("deleted", "PT0S")));

        assertThat(firedBy("09:00")).containsExactly("09:00 formerDraft");
    }

    @Test
    void destroyingACalendarSilencesWhatIsInNoOther() {
        String doomed = owner.newCalendar();
        owner.create(doomed, alerts("gone", "PT0S"));
        create("'calendarIds': {'%s': true, '%s': true}".formatted(calendar, doomed), alerts("kept", "PT0S"));

        owner.call("Calendar/set", "'destroy': ['%s'], 'onDestroyRemoveEvents': true", doomed);

        assertThat(firedBy("09:00")).containsExactly("09:00 kept");
    }

    @Test
    void onlyWhatIsDueWhileSubscribedFires() {
        create("'recurrenceRule': {'frequency': 'hourly'}", alerts("a", "PT0S"));
        owner.updateCalendar(calendar, "'isSubscribed': false");
        assertThat(firedBy("09:30")).isEmpty();

        owner.updateCalendar(calendar, "'isSubscribed': true");

        assertThat(firedBy("10:00")).containsExactly("10:00 a 2027-03-01T10:00:00");
    }

    @Test
    void aTriggerThatIsPastWhenItIsSetNeverFires() {
        create(alerts("created", "-PT61M"));
        String moved = create(alerts("moved", "PT0S"));
        create("'useDefaultAlerts': true");
        passTo("08:30");

        owner.update(moved, "'start': '2027-03-01T08:15:00'");
        owner.updateCalendar(calendar, defaults("default", "-PT45M"));

        assertThat(firedBy("09:00")).isEmpty();
    }

    @Test
    void anUnrelatedEditDoesNotRepeatAnAlertAndMovingTheEventArmsItAgain() {
        String id = create(alerts("a", "-PT10M"));
        assertThat(firedBy("08:50")).containsExactly("08:50 a");

        // As if the edit had been made on a clock that is behind, or had been slow to arrive.
        system.clock().set(time("08:49"));
        owner.update(id, "'title': 'Renamed'");
        assertThat(firedBy("08:55")).isEmpty();

        owner.update(id, "'start': '2027-03-01T09:30:00'");
        assertThat(firedBy("09:30")).containsExactly("09:20 a");
    }

    @Test
    void eachGuestGetsOneReminderOfTheirOwn() {
        Seat guest = Seat.own(system.newUser());
        guest.updateCalendar(guest.user().defaultCalendarId(), defaults("guests", "-PT5M"));
        owner.call(
                "CalendarEvent/set",
                """
                'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00', %s,
                'participants': {'o': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}}, 'g': {'calendarAddress': 'mailto:%s'},
                                 'h': {'calendarAddress': 'mailto:%s'}}}}""",
                calendar,
                alerts("hosts", "-PT10M"),
                owner.user().email(),
                guest.user().email(),
                system.newUser().email());
        awaitTrue(
                "select exists (select from alert_service.entry where account_id = '%s' and next_at is not null)",
                guest.accountId());

        assertThat(firedBy("09:00")).containsExactly("08:50 hosts");
        awaitTrue("""
                select not exists (select from alert_service.outbox)
                    and not exists (select from alert_service.entry where account_id = '%s' and next_at is not null)""", guest.accountId());
        assertThat(fired(guest)).containsExactly("08:55 guests");
    }

    @Test
    void aUserGetsNoMoreThanTheLimitInAnHourAndOthersAreNotHeldBack() {
        Seat sharee = subscriber();
        String id = create("'recurrenceRule': {'frequency': 'secondly', 'count': 130}", alerts("many", "PT0S"));
        sharee.update(create(), alerts("theirs", "PT5M"));
        owner.update(id, "'alerts/later': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-03-01T10:30:00Z'}}");
        double dropped = metric("kalends_alerts_dropped_total", "rate_limit");

        assertThat(firedBy("09:10")).hasSize(120);
        assertThat(fired(sharee)).containsExactly("09:05 theirs");
        assertThat(metric("kalends_alerts_dropped_total", "rate_limit")).isEqualTo(dropped + 10);
        assertThat(firedBy("10:30")).singleElement().asString().startsWith("10:30 later");
    }

    @Test
    void writesOfEventsWithoutAlertsPublishNothing() throws SQLException {
        String version = "select version from event_service.alert_version where account_id = ?";
        String withAlert = create(alerts("a", "PT0S"));
        List<String> before = Sql.run(version, owner.accountId());

        String id = create("'title': 'Plain'");
        owner.update(id, "'start': '2027-03-01T10:00:00'");
        owner.tryDestroy(id);
        owner.update(withAlert, "'description': 'Of no concern to the alert'");

        assertThat(Sql.run(version, owner.accountId())).isNotEmpty().isEqualTo(before);
    }
}
