package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.privacy.Seat;

class ReminderMailTest extends Alerting {
    private static final String BY_MAIL = "{'m': {'action': 'email', 'trigger': {'offset': '-PT10M'}}}";

    private Mail mail(Seat seat, int number) {
        return system.relay().awaitMail(seat.user().email(), number);
    }

    private static void awaitAcknowledged(Seat seat, String id, String time) {
        await().atMost(Duration.ofSeconds(60))
                .until(
                        () -> seat.get(id).at("/alerts/m/acknowledged").asString(""),
                        time(time).toString()::equals);
    }

    @Test
    void anEmailAlertIsMailedToTheUserAloneAndThenAcknowledged() {
        String guest = MailRelay.newAddress();
        String id = create(
                DAILY,
                "'title': 'Budget\\r\\nBcc: %s', 'timeZone': 'Europe/London', 'alerts': %s".formatted(guest, BY_MAIL),
                "'participants': {'g': {'calendarAddress': 'mailto:%s'}}".formatted(guest),
                "'recurrenceOverrides': {'2027-03-02T09:00:00': {'title': 'Überblick'}}");

        assertThat(firedBy("08:50")).isEmpty();
        Mail first = mail(owner, 1);
        awaitAcknowledged(owner, id, "08:50");
        passTo("02 08:50");

        assertThat(first.subject()).isEqualTo("Reminder: Budget Bcc: " + guest + " (Mon 1 Mar 2027)");
        assertThat(first.text()).contains("Monday 1 March 2027, 09:00–10:00 (Europe/London)");
        assertThat(mail(owner, 2).subject()).isEqualTo("Reminder: Überblick (Tue 2 Mar 2027)");
        assertThat(system.relay().mailTo(guest)).isEmpty();
    }

    @Test
    void aShareesMailHasNoTitleOfAPrivateEvent() {
        Seat sharee = subscriber("'defaultAlertsWithTime': " + BY_MAIL);
        String id = create(
                DAILY, "'title': 'Oncologist', 'recurrenceOverrides': {'2027-03-01T09:00:00': {'title': 'Oncology'}}");
        sharee.update(id, "'useDefaultAlerts': true");

        owner.update(id, "'privacy': 'private'");
        passTo("08:50");

        assertThat(mail(sharee, 1).subject()).isEqualTo("Reminder: Event (Mon 1 Mar 2027)");
        assertThat(mail(sharee, 1).raw()).doesNotContain("Oncolog");
        awaitAcknowledged(sharee, id, "08:50");
        assertThat(owner.get(id).has("alerts")).isFalse();
        assertThat(system.relay().mailTo(owner.user().email())).isEmpty();
    }

    @Test
    void aReminderWaitsForTheRelayUntilItIsTooLate() {
        create("'title': 'Early', 'alerts': " + BY_MAIL);
        create("'title': 'Late', 'start': '2027-03-01T12:00:00', 'alerts': " + BY_MAIL);
        double expired = metric("kalends_alerts_mails_total", "expired");
        system.relay().stop();
        passTo("11:50");
        awaitTrue(
                "select count(*) = 2 from alert_service.reminder_mail where tries > 0 and position('%s' in mail) > 0",
                owner.accountId());

        system.clock().set(time("13:00"));
        system.relay().start();

        assertThat(mail(owner, 1).subject()).contains("Late");
        await().until(() -> metric("kalends_alerts_mails_total", "expired") > expired);
        assertThat(system.relay().mailTo(owner.user().email())).hasSize(1);
    }
}
