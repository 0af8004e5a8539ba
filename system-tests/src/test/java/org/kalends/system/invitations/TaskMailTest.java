package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Mail;
import org.kalends.system.tasks.Desk;
import tools.jackson.databind.JsonNode;

/** Assignment by mail, as in RFC 5546 sections 3.4 and 4.5. */
class TaskMailTest extends Mailing {
    private static final String DUE = "'due': '2027-03-02T17:00:00', 'timeZone': 'Europe/Berlin'";

    private final Desk boss = Desk.of(organizer.seat().user());
    private final Desk bens = Desk.of(ben.seat().user());

    private String assign(String members) {
        return boss.create("""
    'uid': '%s', 'title': 'Report', 'participants': {'o': {'calendarAddress': '%s', 'roles': {'owner': true}},
      'x': {'calendarAddress': 'mailto:%s', 'roles': {'assignee': true}, 'expectReply': true}}, %s""".formatted(uid, boss.address(), outsider, members));
    }

    private void apply(Member to, String method, String lines) {
        assertThat(outcome(to, imip(method, lines).replace("VEVENT", "VTODO"))).isEqualTo("applied");
    }

    private void reply(int minute, String status, String more) {
        apply(
                organizer,
                "REPLY",
                "SEQUENCE:0\nDTSTAMP:20261201T10%02d00Z\nATTENDEE;PARTSTAT=%s:mailto:%s\n%s"
                        .formatted(minute, status, outsider, more));
    }

    @Test
    void anAssignmentIsMailedAsAVtodoAndSoAreItsChangeAndItsEnd() {
        String id = assign(DUE);
        Mail request = mail(1);
        assertThat(request.subject()).isEqualTo("Task: Report (due Tue 2 Mar 2027)");
        assertThat(request.text())
                .contains("asked you to take on this task", "Due Tuesday 2 March 2027, 17:00 (Europe/Berlin)")
                .doesNotContain("event");
        assertThat(request.calendar())
                .contains(
                        "METHOD:REQUEST",
                        "BEGIN:VTODO",
                        "DUE;TZID=Europe/Berlin:20270302T170000",
                        "TZID:Europe/Berlin");
        boss.update(id, "'due': '2027-03-03T17:00:00'");
        assertThat(mail(2).text()).contains("Changed: due time.");
        boss.destroy(id);
        assertThat(mail(3).subject()).startsWith("Task cancelled: Report");
        assertThat(mail(3).calendar()).contains("METHOD:CANCEL", "BEGIN:VTODO", "STATUS:CANCELLED");
    }

    @Test
    void aTaskWithoutTimesIsAnsweredOnThePageUntilItIsCancelled() {
        String id = assign("'priority': 1");
        assertThat(mail(1).subject()).isEqualTo("Task: Report");
        String link = mail(1).link("accepted");
        assertThat(system.http(link).get().expect(200).text())
                .contains("Will you take on this task?")
                .doesNotContain("<dt>When");
        system.http(link)
                .body("application/x-www-form-urlencoded", "answer=accepted&sequence=0")
                .post()
                .expect(200);
        assertThat(answerOf(boss.get(id), outsider)).isEqualTo("accepted");
        boss.update(id, "'progress': 'cancelled'");
        system.http(link).get().expect(410);
    }

    @Test
    void repliesReportProgress() {
        String id = assign(DUE);
        reply(1, "IN-PROCESS", "PERCENT-COMPLETE:75");
        JsonNode assignee = boss.get(id).at("/participants/x");
        assertThat(Stream.of("/participationStatus", "/progress", "/percentComplete", "/roles/assignee")
                        .map(at -> assignee.at(at).asString()))
                .containsExactly("accepted", "in-process", "75", "true");
        reply(2, "COMPLETED", "");
        assertThat(boss.matching("'progress': 'completed'")).containsExactly(id);
    }

    @Test
    void aReplyForOneDateLeavesTheOthersOpen() {
        String id = assign(Desk.WEEKLY);
        reply(1, "COMPLETED", "RECURRENCE-ID:20270308T080000Z");
        assertThat(Stream.of(Desk.ON_SECOND, Desk.ON_THIRD)
                        .map(date ->
                                boss.get(id + date, "progress").path("progress").asString()))
                .containsExactly("completed", "needs-action");
    }

    @Test
    void aMailedAssignmentArrivesIsAnsweredAndIsCancelled() {
        apply(
                ben,
                "REQUEST",
                toBen(0) + "SUMMARY:Minutes\nJSPROP;JSPTR=taskListId:\"x\"\nJSPROP;JSPTR=workflowStatus:\"review\"");
        JsonNode copy = bens.all().get(0);
        assertThat(copy.path("taskListId").asString()).isEqualTo(bens.listId());
        assertThat(ben.seat().query("")).isEmpty();
        String id = copy.path("id").asString();
        bens.update(id, "'progress': 'in-process', 'percentComplete': 40");
        assertThat(mail(1).subject()).isEqualTo("In process: Minutes");
        assertThat(mail(1).text()).contains("is working on this task (40% done).");
        assertThat(mail(1).calendar())
                .contains("METHOD:REPLY", "BEGIN:VTODO", "PERCENT-COMPLETE:40")
                .anyMatch(line -> line.startsWith("ATTENDEE") && line.contains("PARTSTAT=IN-PROCESS"));
        apply(ben, "CANCEL", toBen(1));
        assertThat(bens.get(id).path("progress").asString()).isEqualTo("cancelled");
    }

    @Test
    void oneDateOfAMailedSeriesIsCancelled() {
        apply(
                ben,
                "REQUEST",
                toBen(0)
                        + "DTSTART:20270301T090000Z\nDUE:20270303T090000Z\nRRULE:FREQ=WEEKLY;COUNT=3\nSTATUS:NEEDS-ACTION");
        apply(ben, "CANCEL", toBen(1) + "RECURRENCE-ID:20270308T090000Z");
        assertThat(
                        bens.query(
                                "'expandRecurrences': true, 'filter': {'after': '2027-02-01T00:00:00', 'before': '2027-04-01T00:00:00'}"))
                .hasSize(2)
                .noneMatch(id -> id.endsWith(Desk.ON_SECOND));
    }
}
