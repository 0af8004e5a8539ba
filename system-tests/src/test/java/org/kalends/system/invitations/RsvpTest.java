package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;

/** The RSVP page, over plain HTTP. */
class RsvpTest extends Mailing {
    @AfterEach
    void restore() {
        system.restore();
    }

    private Http.Reply post(String link, String form) {
        return system.http(link).body("application/x-www-form-urlencoded", form).post();
    }

    private String answer() {
        return answerOf(organizer.awaitCopy(), outsider);
    }

    @Test
    void aScannerThatOpensEveryLinkChangesNothing() {
        inviteOutsider("");
        JsonNode before = organizer.awaitCopy();

        for (String answer : List.of("accepted", "tentative", "declined")) {
            String link = mail(1).link(answer);
            assertThat(system.http(link + "&sequence=0").get().expect(200).text())
                    .contains("value=\"" + answer + "\" required checked");
            system.http(link).send("HEAD").expect(200);
            post(link + "&sequence=0", "").expect(400);
        }

        assertThat(organizer.awaitCopy()).isEqualTo(before);
    }

    @Test
    void aPostAnswersWithItsComment() {
        inviteOutsider("");

        String page = post(
                        mail(1).link("accepted"), "answer=declined&sequence=0&comment=Schade%2C+%C3%BCbermorgen%3F%00")
                .expect(200)
                .text();

        assertThat(page).contains("You have declined.");
        assertThat(answer()).isEqualTo("declined");
        assertThat(comments(organizer)).contains("Schade, übermorgen?");
    }

    @Test
    void aGuestOfOneDateAnswersForThatDate() {
        organizer.invite(
                "'b': " + ben.participant(),
                WEEKLY + ", 'recurrenceOverrides': {'" + SECOND + "': {'participants/x': "
                        + Member.participant(outsider) + "}}");

        assertThat(post(mail(1).link("accepted"), "answer=accepted&sequence=0")
                        .expect(200)
                        .text())
                .contains("Monday 8 March 2027", "for this date only")
                .doesNotContain("Every week");

        assertThat(organizer
                        .awaitCopy()
                        .at("/recurrenceOverrides/" + SECOND)
                        .path("participants/x")
                        .path("participationStatus")
                        .asString())
                .isEqualTo("accepted");
    }

    @Test
    void anEventThatHasMovedIsShownAgain() {
        organizer.update(inviteOutsider(""), "'start': '2027-03-02T14:00:00'");
        String link = mail(1).link("accepted");

        assertThat(post(link, "answer=accepted&sequence=0&comment=Gladly")
                        .expect(409)
                        .text())
                .contains("has changed", "Tuesday 2 March 2027", "name=\"sequence\" value=\"1\"", ">Gladly<");
        assertThat(answer()).isEqualTo("needs-action");
        post(link, "answer=accepted&sequence=1").expect(200);
        assertThat(answer()).isEqualTo("accepted");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "answer=delegated&sequence=0",
                "answer=accepted&sequence=-1",
                "answer=accepted&sequence=0&comment=%zz"
            })
    void aBadFormIsAskedAgain(String form) {
        inviteOutsider("");

        assertThat(post(mail(1).link("accepted"), form).expect(400).text()).contains("Nothing was sent");
        assertThat(answer()).isEqualTo("needs-action");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'status': 'cancelled'", "'participants/x': null"})
    void aCancelledInvitationShowsNothingOfTheEvent(String patch) {
        organizer.update(inviteOutsider(""), patch);
        String link = mail(1).link("accepted");

        assertThat(system.http(link).get().expect(410).text())
                .contains("has been cancelled")
                .doesNotContain("Review");
        post(link, "answer=accepted&sequence=1").expect(410);
    }

    @Test
    void aLinkExpiresAMonthAfterTheLastDate() {
        LocalDateTime start =
                LocalDateTime.now(ZoneOffset.UTC).withNano(0).withSecond(1).plusDays(1);
        inviteOutsider("'start': '" + start + "', 'recurrenceRule': {'frequency': 'weekly', 'count': 2}");
        String link = mail(1).link("accepted");

        system.clock().advance(Duration.ofDays(37));
        system.http(link).get().expect(200);
        system.clock().advance(Duration.ofDays(2));

        assertThat(post(link, "answer=accepted&sequence=0").expect(410).text()).contains("has expired");
        assertThat(answer()).isEqualTo("needs-action");
    }

    @Test
    void aTokenThatWasChangedIsNotValid() {
        inviteOutsider("");
        String token = mail(1).link("accepted").replaceAll(".*/|\\?.*", "");
        byte[] forged = new String(Base64.getUrlDecoder().decode(token), StandardCharsets.ISO_8859_1)
                .replace(outsider, ben.email())
                .getBytes(StandardCharsets.ISO_8859_1);

        for (String other : List.of(
                Base64.getUrlEncoder().withoutPadding().encodeToString(forged),
                token.substring(0, 40),
                "x",
                "%20%C3%A9")) {
            assertThat(system.http("/rsvp/" + other).get().expect(404).text()).contains("not valid");
        }
    }

    @Test
    void thePageLeaksNoTokenAndRunsNothing() throws IOException {
        inviteOutsider("'title': '<script>alert(1)</script>'");
        String link = mail(1).link("accepted");

        Http.Reply page = system.http(link).get().expect(200);

        assertThat(page.text()).contains("&lt;script&gt;").doesNotContain("<script");
        assertThat(page.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .contains("frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(page.header("Referrer-Policy")).isEqualTo("no-referrer");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
        assertThat(List.of(
                        Files.readString(TestSystem.LOG),
                        Http.to(system.managementUrl(Service.API_GATEWAY).resolve("/actuator/prometheus"))
                                .get()
                                .text()))
                .noneMatch(text -> text.contains(link.replaceAll(".*/|\\?.*", "")));
    }

    @Test
    void requestsAreRateLimited() {
        system.restart(Service.API_GATEWAY, Map.of("kalends.limits.rsvp-requests-per-second", "1"));

        Http.Reply refused = Member.eventually(() -> system.http("/rsvp/guess").get(), reply -> reply.status() != 404);

        assertThat(refused.expect(429).text()).contains("<h1>Too many requests");
    }
}
