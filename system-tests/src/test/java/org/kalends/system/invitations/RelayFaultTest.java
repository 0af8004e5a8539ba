package org.kalends.system.invitations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.Smtp;
import org.kalends.system.harness.User;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.server.SMTPServer;

/** Mail while the relay, or a service, is not as it should be. */
class RelayFaultTest extends Mailing {
    private final List<Mail> offered = new CopyOnWriteArrayList<>();
    private SMTPServer scripted;

    @AfterEach
    void restore() {
        if (scripted != null) {
            scripted.stop();
        }
        system.restore();
    }

    /** Replaces the relay by one that answers each mail to the outsider with a code. */
    private void answerWith(ToIntFunction<Mail> code) {
        relay.stop();
        scripted = SMTPServer.port(relay.port())
                .bindAddress(InetAddress.getLoopbackAddress())
                .messageHandler((context, from, to, data) -> {
                    if (to.equals(outsider)) {
                        Mail mail = Mail.parse(data);
                        offered.add(mail);
                        int reply = code.applyAsInt(mail);
                        if (reply != 250) {
                            throw new RejectException(reply, "So it is");
                        }
                    }
                })
                .build();
        scripted.start();
    }

    private void awaitDeferred(String id) {
        Member.eventually(
                () -> organizer
                        .seat()
                        .call("CalendarEvent/getDeliveryStatus", "'ids': ['%s']", id)
                        .findValuesAsString("reason"),
                reasons -> reasons.contains("relayUnavailable"));
    }

    @Test
    void mailWaitsForADeadRelayThroughARestartAndKeepsItsOrder() {
        relay.stop();
        String id = inviteOutsider("");
        awaitDeferred(id);
        organizer.update(id, "'title': 'Second'");
        organizer.update(id, "'title': 'Third'");

        system.restart(Service.SCHEDULING_SERVICE);
        relay.start();
        system.clock().advance(Duration.ofHours(1));

        assertThat(organizer.awaitDeliveries(id)).containsValue("request sent relayed");
        assertThat(relay.mailTo(outsider))
                .map(mail -> mail.subject().split(": | \\(", -1)[1])
                .containsExactly("Review", "Second", "Third");
    }

    @Test
    void aSilentRelayDelaysNoLocalInvitation() throws IOException {
        relay.stop();
        try (ServerSocket silent = new ServerSocket(relay.port(), 50, InetAddress.getLoopbackAddress())) {
            silent.setSoTimeout(60_000);
            organizer.about("first-" + uid).invite("'x': " + Member.participant(outsider), "");
            try (Socket waiting = silent.accept()) {
                organizer.invite("'x': " + Member.participant(outsider) + ", 'b': " + ben.participant(), "");

                ben.awaitCopy();

                assertThat(log("uid=first-" + uid).at("/entries/0/outcome").asString())
                        .as("while %s is still open", waiting)
                        .isEqualTo("queued");
                assertThat(Http.to(system.managementUrl(Service.SCHEDULING_SERVICE)
                                        .resolve("/actuator/health"))
                                .get()
                                .status())
                        .isEqualTo(200);
            }
        }
    }

    @Test
    void aRetryIsTheSameMail() {
        answerWith(mail -> offered.size() == 1 ? 451 : 250);
        String id = inviteOutsider("");
        awaitDeferred(id);

        system.clock().advance(Duration.ofHours(1));

        assertThat(organizer.awaitDeliveries(id)).containsValue("request sent relayed");
        assertThat(offered).hasSize(2);
        assertThat(offered.get(1).messageId()).isEqualTo(offered.get(0).messageId());
        assertThat(offered.get(1).parts()).isEqualTo(offered.get(0).parts());
        assertThat(offered.stream()
                        .flatMap(mail -> mail.raw().lines())
                        .filter(line -> line.startsWith("Date:"))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aRefusalReachesACalDavClientInItsNextSync() {
        answerWith(mail -> offered.size() == 1 ? 451 : 554);
        String id = inviteOutsider("");
        awaitDeferred(id);
        Dav dav = new Dav(organizer.seat().user());
        String token = dav.sync(dav.calendar(), "").text("sync-token");

        system.clock().advance(Duration.ofHours(1));

        organizer.awaitDeliveries(id);
        assertThat(dav.sync(dav.calendar(), token).found())
                .map(dav::get)
                .singleElement()
                .asString()
                .contains("SCHEDULE-STATUS=5.3");
    }

    @Test
    void aPermanentRefusalIsNotRetried() {
        answerWith(mail -> 554);

        assertThat(organizer.awaitDeliveries(inviteOutsider(""))).containsValue("request failed relayRefused");
        assertThat(awaitLog("uid=" + uid, 1).get(0).path("detail").asString()).contains("554 So it is");
        assertThat(offered).hasSize(1);
    }

    @Test
    void aMailThatIsTooLargeForTheRelayGoesWithoutItsAttachments() {
        answerWith(mail -> mail.parts().get(2).contains("ATTACH") ? 552 : 250);
        User ann = system.newUser();
        Member owner = Member.of(ann, uid);

        String id = owner.invite(
                "'x': " + Member.participant(outsider),
                "'links': {'a': {'blobId': '" + ann.upload("text/plain", new byte[100]) + "', 'title': 'plan.txt'}}");

        assertThat(owner.awaitDeliveries(id)).containsValue("request sent relayed");
        assertThat(offered.get(1).text()).contains("Left out of this mail", "plan.txt");
    }

    @Test
    void theTriesRunOut() {
        relay.stop();
        String id = inviteOutsider("");
        awaitDeferred(id);

        system.clock().advance(Duration.ofDays(5));

        assertThat(organizer.awaitDeliveries(id)).containsValue("request failed expired");
    }

    @Test
    void aFolderCatchesMailInPlaceOfTheRelay(@TempDir Path folder) throws IOException {
        system.restart(
                Service.SCHEDULING_SERVICE, Map.of("kalends.mail.folder", folder.toString(), "kalends.public-url", ""));

        assertThat(organizer.awaitDeliveries(inviteOutsider(""))).containsValue("request sent relayed");

        List<String> mails = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".eml")).toList()) {
                mails.add(Files.readString(file));
            }
        }
        assertThat(mails)
                .filteredOn(mail -> mail.contains("To: " + outsider))
                .singleElement()
                .asString()
                .contains("METHOD:REQUEST")
                .doesNotContain("/rsvp/");
        assertThat(relay.mailTo(outsider)).isEmpty();
    }

    @Test
    void anAnswerIsDurableAtOnceAndMailedWhenTheServiceIsBack() {
        outcome(ben, imip("REQUEST", workshop() + "RRULE:FREQ=WEEKLY"));
        String self = ben.awaitCopy()
                .path("participants")
                .propertyStream()
                .filter(each -> each.getValue().toString().contains(ben.email()))
                .findFirst()
                .orElseThrow()
                .getKey();
        system.stop(Service.SCHEDULING_SERVICE);

        ben.answer(self, "accepted");
        system.restart(Service.SCHEDULING_SERVICE);

        assertThat(ben.awaitDeliveries(ben.awaitId())).containsValue("reply sent relayed");
        assertThat(relay.mailTo(outsider))
                .singleElement()
                .satisfies(mail -> assertThat(mail.subject()).startsWith("Accepted"));
    }

    @Test
    void whileEventServiceIsDownMailIsDeferredAndThePageSaysSo() {
        inviteOutsider("");
        String link = mail(1).link("accepted");
        system.stop(Service.EVENT_SERVICE);

        try (Smtp smtp = system.imip()) {
            assertThat(smtp.send(
                            outsider,
                            List.of(ben.email()),
                            imip("REQUEST", workshop()).getBytes(UTF_8)))
                    .startsWith("451");
        }
        assertThat(system.http(link).get().expect(503).text()).contains("unavailable at the moment");
    }

    @Test
    void anAcceptedMailOutlastsKafkaAndARestart() {
        system.stopKafka();
        try (Smtp smtp = system.imip()) {
            assertThat(smtp.send(
                            outsider,
                            List.of(ben.email()),
                            imip("REQUEST", workshop()).getBytes(UTF_8)))
                    .startsWith("250");
        }
        assertThat(log("uid=" + uid).at("/entries/0/status").asString()).isEqualTo("pending");

        system.stop(Service.SCHEDULING_SERVICE);
        assertThat(system.http("/rsvp/any").get().expect(503).text()).contains("<h1>This page is unavailable");
        system.restore();

        ben.awaitCopy("/title", "Workshop");
        assertThat(awaitLog("uid=" + uid, 1).get(0).path("outcome").asString()).isEqualTo("applied");
    }

    @Test
    void thePortIsBoundedInSizeConnectionsAndTime() {
        system.restart(
                Service.SCHEDULING_SERVICE,
                Map.of(
                        "kalends.imip.max-size",
                        "2000",
                        "kalends.imip.max-connections",
                        "1",
                        "kalends.imip.timeout",
                        "5s"));

        try (Smtp first = system.imip();
                Smtp second = system.imip()) {
            assertThat(first.send(
                            outsider,
                            List.of(ben.email()),
                            imip("REQUEST", workshop() + "COMMENT:" + "x".repeat(3000))
                                    .getBytes(UTF_8)))
                    .startsWith("552");
            assertThat(second.greeting()).startsWith("421");
            Member.eventually(() -> first.say("NOOP"), reply -> !reply.startsWith("250"));
        }
        assertThat(awaitLog("address=" + ben.email(), 1).get(0).path("outcome").asString())
                .isEqualTo("tooLarge");
    }
}
