package org.kalends.system.invitations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.launch.Instance;
import org.kalends.standalone.launch.Plan;
import org.kalends.system.harness.Infrastructure;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A second Kalends, whose relay is the first one's port for incoming mail, and the other way round. */
class TwoInstancesTest extends Mailing {
    private static final Set<String> SHARED = Set.of(
            "title",
            "start",
            "duration",
            "timeZone",
            "sequence",
            "recurrenceRule",
            "organizerCalendarAddress",
            "status");
    private static Instance other;

    @BeforeAll
    static void start(@TempDir Path folder) {
        TestSystem system = TestSystem.shared();
        String port = String.valueOf(Ports.free());
        Map<String, String> settings = new HashMap<>(Map.of(
                "spring.mail.host",
                Ports.LOOPBACK,
                "spring.mail.port",
                String.valueOf(system.imipPort()),
                "kalends.imip.port",
                port,
                "kalends.kafka.topic-prefix",
                "other",
                "kalends.kafka.partitions",
                "1",
                "spring.kafka.bootstrap-servers",
                system.kafka().bootstrapServers()));
        system.kafka()
                .clientSettings()
                .forEach((name, value) -> settings.put("spring.kafka.properties." + name, value));
        DataFolder data = DataFolder.open(folder);
        other = new Instance(
                data,
                new Plan(
                        Ports.LOOPBACK,
                        Ports.free(),
                        false,
                        Optional.of(Infrastructure.choose(data).postgres()),
                        Optional.empty(),
                        system.clock(),
                        settings));
        other.start();
        system.restart(Service.SCHEDULING_SERVICE, Map.of("spring.mail.port", port));
    }

    @AfterAll
    static void stop() {
        other.close();
        TestSystem.shared().restore();
    }

    private static User faraway() {
        return User.add(other.wiring().url(Service.API_GATEWAY), other.wiring().adminToken(), "{}");
    }

    /** The dates as a person sees them, each with the guest's answer. */
    private static List<String> agenda(Member member) {
        JsonNode ids = member.seat()
                .call(
                        "CalendarEvent/query",
                        "'expandRecurrences': true, 'sort': [{'property': 'start'}], 'filter': {'after': '2027-03-01T00:00:00', 'before': '2027-03-28T00:00:00'}")
                .path("ids");
        return member.seat()
                .call("CalendarEvent/get", "'ids': %s", ids)
                .path("list")
                .valueStream()
                .map(each ->
                        each.path("start").asString() + " " + each.path("title").asString() + " "
                                + each.at("/participants/g/participationStatus").asString("needs-action"))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theyInviteEachOtherAndConverge(boolean fromHere) {
        User owner = fromHere ? system.newUser() : faraway();
        User invited = fromHere ? faraway() : system.newUser();
        Member host = Member.of(owner, uid);
        Member guest = Member.of(invited, uid);
        byte[] file = "Agenda. ".repeat(1000).getBytes(UTF_8);

        String id = host.invite(
                "'g': " + guest.participant(),
                WEEKLY + ", 'links': {'a': {'blobId': '" + owner.upload("text/plain", file)
                        + "', 'rel': 'enclosure'}}");
        guest.answer("g", "accepted");
        host.awaitCopy("/participants/g/participationStatus", "accepted");
        guest.update(guest.awaitId() + "_20270322T090000", "'participants/g/participationStatus': 'declined'");
        host.destroy(id + ON_SECOND);
        host.update(id + "_20270315T090000", "'start': '2027-03-16T11:00:00'");
        host.update(id, "'title': 'Retro'");

        guest.awaitCopy("/title", "Retro");
        List<String> agreed = Member.eventually(
                () -> agenda(host),
                dates -> dates.contains("2027-03-22T09:00:00 Retro declined") && dates.equals(agenda(guest)));
        assertThat(agreed)
                .hasSize(3)
                .startsWith("2027-03-01T09:00:00 Retro accepted")
                .anyMatch(date -> date.startsWith("2027-03-16T11:00:00"));
        assertThat(((ObjectNode) guest.awaitCopy()).retain(SHARED))
                .isEqualTo(((ObjectNode) host.awaitCopy()).retain(SHARED));
        assertThat(invited.download(guest.awaitCopy().at("/links/a/blobId").asString())
                        .bytes())
                .isEqualTo(file);

        host.destroy(id);
        guest.awaitCopy("/status", "cancelled");
    }
}
