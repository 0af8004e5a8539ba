package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.contracts.Service.EVENT_SERVICE;
import static org.kalends.contracts.Service.SCHEDULING_SERVICE;
import static org.kalends.system.admin.Operator.failing;
import static org.kalends.system.admin.Operator.replay;
import static org.kalends.system.admin.Operator.sql;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.admin.Operator;
import org.kalends.system.harness.MailRelay;

/** Scheduling messages that became dead letters, and are replayed after whatever came next. */
class ReplayedInvitationTest extends Meeting {
    private final String outsider = MailRelay.newAddress();

    private void invite(String members) {
        organizer.invite("'b': " + ben.participant() + ", 'x': " + Member.participant(outsider), members);
    }

    private String unsent(Operator.Action action) throws Exception {
        return failing(SCHEDULING_SERVICE, Topic.SCHEDULING, organizer.seat().accountId(), action);
    }

    private String undelivered() throws Exception {
        return failing(EVENT_SERVICE, Topic.DELIVERIES, ben.seat().accountId(), () -> invite(""));
    }

    @Test
    void anInvitationThatWasNeverSentReachesEveryGuest() throws Exception {
        assertThat(replay(unsent(() -> invite("")))).isEqualTo("applied");

        ben.awaitCopy();
        assertThat(system.relay().awaitMail(outsider, 1).calendar()).contains("METHOD:REQUEST");
    }

    @Test
    void itIsNotSentOnceItsCancellationHasBeen() throws Exception {
        String letter = unsent(() -> invite(""));
        organizer.destroy(organizer.awaitId());
        assertThat(system.relay().awaitMail(outsider, 1).calendar()).contains("METHOD:CANCEL");

        assertThat(replay(letter)).isEqualTo("stale");

        flush(organizer, ben);
        assertThat(ben.copies()).isEmpty();
        assertThat(sql("select method from scheduling_service.message_log where uid = ?", uid))
                .containsOnly("cancel");
    }

    @Test
    void aLaterMessageAboutOneDateDoesNotKeepTheSeriesFromBeingSent() throws Exception {
        String letter = unsent(() -> invite(WEEKLY));
        organizer.destroy(organizer.awaitId() + ON_SECOND);
        system.relay().awaitMail(outsider, 1);

        assertThat(replay(letter)).isEqualTo("applied");

        assertThat(ben.awaitCopy()
                        .at("/recurrenceOverrides/" + SECOND + "/excluded")
                        .asBoolean())
                .isTrue();
        assertThat(system.relay().awaitMail(outsider, 2).calendar()).contains("METHOD:REQUEST");
    }

    @Test
    void anInvitationAndItsUpdateReplayedInOrderEndWithTheUpdate() throws Exception {
        List<String> letters =
                failing(SCHEDULING_SERVICE, Topic.SCHEDULING, organizer.seat().accountId(), 2, () -> {
                    invite("");
                    organizer.update(organizer.awaitId(), "'title': 'Moved', 'start': '2027-03-01T10:00:00'");
                });

        assertThat(letters.stream().map(Operator::replay)).containsExactly("applied", "applied");
        ben.awaitCopy("/title", "Moved");
    }

    @Test
    void aDeletedOrganizerInvitesNobody() throws Exception {
        String letter = unsent(() -> invite(""));
        system.admin("/admin/principals/" + organizer.seat().accountId())
                .delete()
                .expect(204);

        assertThat(replay(letter)).isEqualTo("stale");
        assertThat(sql("select id from scheduling_service.message_log where uid = ?", uid))
                .isEmpty();
    }

    @Test
    void aReplayedDeliveryReachesTheGuestAndIsReportedToTheOrganizer() throws Exception {
        assertThat(replay(undelivered())).isEqualTo("applied");

        assertThat(ben.copies()).hasSize(1);
        assertThat(organizer.awaitDeliveries(organizer.awaitId()).get(ben.address()))
                .contains("delivered");
    }

    @Test
    void aReplayedDeliveryDoesNotUndoACancellation() throws Exception {
        String letter = undelivered();
        organizer.destroy(organizer.awaitId());
        flush(organizer, ben);

        assertThat(replay(letter)).isEqualTo("stale");
        assertThat(ben.copies()).isEmpty();
    }

    @Test
    void aDeliveryThatTheGuestCannotTakeIsReportedAsRefused() throws Exception {
        String letter = undelivered();
        ben.seat().call("Calendar/set", "'destroy': ['%s']", ben.calendarId());

        assertThat(replay(letter)).isEqualTo("refused");
    }
}
