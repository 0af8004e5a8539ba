package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.invitations.Member.participant;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.privacy.Seat;

/** What /set refuses because of mail. */
class OutboundLimitTest extends Meeting {
    private final String outsider = "'x': " + participant(uid + "@example.org");

    @AfterAll
    static void restore() {
        TestSystem.shared().restore();
    }

    @Test
    void withoutARelayOnlyOutsideGuestsAreRefused() {
        system.restart(Service.EVENT_SERVICE, Map.of("spring.mail.host", ""));

        assertThat(Seat.outcome(organizer.tryInvite(outsider, ""))).isEqualTo("noSupportedScheduleMethods");
        assertThat(Seat.outcome(organizer.tryInvite("'b': " + ben.participant(), "")))
                .isEqualTo("ok");
    }

    @Test
    void pastADailyLimitTheWriteIsRefusedByNameUntilTheNextDay() {
        system.restart(
                Service.EVENT_SERVICE,
                Map.of(
                        "spring.mail.host",
                        "127.0.0.1",
                        "kalends.scheduling.max-outside-recipients-per-day",
                        "1",
                        "kalends.scheduling.max-mails-per-day",
                        "2"));
        system.clock().set(Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1)));
        String id = organizer.invite(outsider, "");

        assertThat(organizer
                        .about("other")
                        .tryInvite("'y': " + participant("y@example.org"), "")
                        .toString())
                .contains("rateLimit", "maxOutsideRecipientsPerDay");
        organizer.update(id, "'title': 'Second'");
        assertThat(organizer.trySet("'destroy': ['" + id + "']").toString()).contains("rateLimit", "maxMailsPerDay");
        system.clock().advance(Duration.ofDays(1));
        organizer.destroy(id);
    }
}
