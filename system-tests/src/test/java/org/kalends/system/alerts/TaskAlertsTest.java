package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Mail;
import org.kalends.system.tasks.Desk;

class TaskAlertsTest extends Alerting {
    private static final String TIMES = "'start': '2027-03-01T09:00:00', 'due': '2027-03-01T09:30:00'";
    private static final String BEFORE_DUE =
            "'alerts': {'due': {'trigger': {'offset': '-PT10M', 'relativeTo': 'end'}}}";

    private final Desk desk = Desk.of(owner.user());

    @Test
    void alertsAreRelativeToTheStartOrTheDueTime() {
        desk.create(TIMES + ", " + alerts("start", "-PT15M"));
        desk.create(TIMES + ", " + BEFORE_DUE);
        desk.create("'alerts': {'fixed': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-03-01T08:30:00Z'}}}");
        assertThat(firedBy("10:00")).containsExactly("08:30 fixed", "08:45 start", "09:20 due");
    }

    @Test
    void theAlertNamesTheTask() {
        String id = desk.create(TIMES + ", " + BEFORE_DUE);
        passTo("10:00");
        assertThat(firings(owner))
                .singleElement()
                .satisfies(firing -> assertThat(
                                firing.toCalendarAlert().path("taskId").asString())
                        .isEqualTo(id));
    }

    @Test
    void completingOneOccurrenceLeavesLaterOnesTheirReminders() {
        String id = desk.create(TIMES + ", 'recurrenceRule': {'frequency': 'hourly', 'count': 3}, " + BEFORE_DUE);
        desk.update(id + "_20270301T100000", "'progress': 'completed'");
        assertThat(firedBy("11:30")).containsExactly("09:20 due 2027-03-01T09:00:00", "11:20 due 2027-03-01T11:00:00");
    }

    @Test
    void aTaskIsSilentHoweverItWasCompletedAndRingsAgainIfReopened() {
        String members = TIMES + ", " + BEFORE_DUE;
        desk.update(desk.create(members), "'progress': 'completed'");
        desk.update(desk.create(members), "'workflowStatus': 'completed'");
        desk.update(desk.create(members), """
                'participants': {'p': {'calendarAddress': '%s', 'participationStatus': 'accepted', 'progress': 'completed'}}""".formatted(desk.address()));
        desk.update(
                desk.create(TIMES + ", 'progress': 'completed', " + alerts("reopened", "PT0S")), "'progress': null");
        assertThat(firedBy("10:00")).containsExactly("09:00 reopened");
    }

    @Test
    void aDefaultAlertTakesTheTimeThatTheTaskHas() {
        desk.updateList(defaults("list", "-PT5M"));
        desk.create("'useDefaultAlerts': true, 'due': '2027-03-01T09:30:00'");
        desk.create("'useDefaultAlerts': true");
        assertThat(firedBy("10:00")).containsExactly("09:25 list");
    }

    @Test
    void aTaskInTheTrashIsSilent() {
        String trash = desk.newList("'name': 'Trash', 'role': 'trash'").listId();
        desk.update(desk.create(TIMES + ", " + BEFORE_DUE), "'taskListId': '" + trash + "'");
        desk.create(TIMES + ", " + alerts("kept", "PT0S"));
        assertThat(firedBy("10:00")).containsExactly("09:00 kept");
    }

    @Test
    void aShareeGetsTheirOwnAlerts() {
        Desk theirs = desk.shareWith(system.newUser(), "mayUpdatePrivate");
        theirs.update(desk.create(TIMES + ", " + BEFORE_DUE), alerts("theirs", "PT0S"));
        assertThat(firedBy("10:00")).containsExactly("09:20 due");
        assertThat(fired(theirs.seat())).containsExactly("09:00 theirs");
    }

    @Test
    void aReminderByMailSaysWhenTheTaskIsDue() {
        desk.create("""
                'title': 'Rent', 'due': '2027-03-01T09:30:00', 'timeZone': 'Europe/London',
                'alerts': {'m': {'action': 'email', 'trigger': {'offset': '-PT10M', 'relativeTo': 'end'}}}""");
        passTo("09:20");
        Mail mail = system.relay().awaitMail(owner.user().email(), 1);
        assertThat(mail.subject()).isEqualTo("Reminder: Rent (Mon 1 Mar 2027)");
        assertThat(mail.text()).contains("Due Monday 1 March 2027, 09:30 (Europe/London)");
    }
}
