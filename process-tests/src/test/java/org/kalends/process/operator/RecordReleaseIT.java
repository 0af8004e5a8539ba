package org.kalends.process.operator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.process.cluster.Program;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.kafka.EmbeddedKafka;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.Login;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.InFlight;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs a release's jar, and records what it stored and answered, for {@code ReleasesTest}. It is a tool, and runs only
 * when {@code -Dkalends.release} names the jar. The release is killed at the end, and its files stay in target/release.
 */
@EnabledIfSystemProperty(named = "kalends.release", matches = ".+", disabledReason = "records a release, on demand")
class RecordReleaseIT {
    private static final String ADMIN_TOKEN = "the-admin-token-of-a-recorded-release";
    private static final String READER = "{'mayReadFreeBusy': true, 'mayReadItems': true, 'mayUpdatePrivate': true}";

    private final Path jar = Path.of(System.getProperty("kalends.release")).toAbsolutePath();
    private final Path home = Path.of("target", "release").toAbsolutePath();
    private final Path data = home.resolve("data");
    private final MailRelay relay = new MailRelay();
    private final ObjectNode record = Json.object();
    private URI url;

    @Test
    void record() throws IOException, SQLException {
        FileSystemUtils.deleteRecursively(home);
        Files.createDirectories(home);
        Path fixture = Files.createDirectories(
                Program.ROOT.resolve("system-tests/src/test/resources/releases").resolve(version()));
        Map<String, String> environment = Map.of(
                "KALENDS_ADMIN_TOKEN",
                ADMIN_TOKEN,
                "KALENDS_PASSWORDS_HASH_COST",
                "4",
                "KALENDS_PUSH_ALLOWED_HOSTS",
                Ports.LOOPBACK,
                "SPRING_MAIL_HOST",
                Ports.LOOPBACK,
                "SPRING_MAIL_PORT",
                String.valueOf(relay.port()));
        relay.start();
        try (Program release = Program.jar(jar, home, environment, "start", "--port", "0");
                PushEndpoint device = new PushEndpoint()) {
            url = release.awaitReady();
            Login superuser = EmbeddedPostgres.runningIn(data).orElseThrow();
            try (InFlight held = new InFlight(superuser.connect())) {
                User dee = person("dee");
                User cy = person("cy");
                recordSettledWork(held);
                leaveWorkUndone(held, dee, cy, device);
                Files.writeString(fixture.resolve("backup.txt"), textOfABackup());
                release.kill();
            }
            Files.write(fixture.resolve("messages.jsonl"), messages());
            record.put("origin", url.toString()).put("adminToken", ADMIN_TOKEN).put("pushOrigin", device.origin());
            Files.writeString(fixture.resolve("answers.json"), record.toPrettyString() + "\n");
        } finally {
            relay.stop();
            Program.within(data).forEach(ProcessHandle::destroy);
        }
    }

    private String version() throws IOException {
        try (Program program = Program.jar(jar, home, Map.of(), "--version")) {
            assertThat(program.awaitExit()).isZero();
            return program.out().strip().replace("Kalends ", "");
        }
    }

    private User person(String name) {
        User user = User.add(url, ADMIN_TOKEN, """
                {'name': '%s', 'email': '%1$s@example.com', 'password': 'password of %1$s', 'timeZone': 'Europe/Berlin'}""".formatted(name));
        record.withObjectProperty("ids").put(name, user.id());
        return user;
    }

    private JsonNode admin(String path, String body, Object... values) {
        return Http.to(url.resolve(path))
                .bearer(ADMIN_TOKEN)
                .json(body, values)
                .post()
                .expect(201)
                .json();
    }

    /** Ada's and Ben's, whose answers no later message changes. */
    private void recordSettledWork(InFlight held) {
        User ada = person("ada");
        User ben = person("ben");
        Map<DataType, String> adasStates = states(ada);
        Map<DataType, String> bensStates = states(ben);
        fill(ada, ben);
        held.awaitTrue("""
                exists (select from event_service.calendar_object where account_id = '%s' and uid = 'Review' and document::text like '%%accepted%%')
                and not exists (select from event_service.status_update union all select from event_service.stale_audience
                    union all select from event_service.delivery_status where outstanding > 0)""".formatted(ada.id()));

        recordAccount("ada", ada, adasStates);
        recordAccount("ben", ben, bensStates);
        for (String method : List.of("Calendar/get", "CalendarEvent/get", "TaskList/get", "Task/get")) {
            recordCall("ben", ben, method, "{'accountId': '%s'}", ada.id());
        }
        recordCall("ada", ada, "CalendarEvent/query", """
                {'filter': {'text': 'stand-up', 'after': '2031-03-01T00:00:00', 'before': '2031-04-01T00:00:00'},
                 'expandRecurrences': true, 'sort': [{'property': 'start'}]}""");
        recordCall(
                "ada",
                ada,
                "CalendarEvent/queryChanges",
                "{'sinceQueryState': '%s', 'sort': [{'property': 'uid'}]}",
                adasStates.get(DataType.CALENDAR_EVENT));
        recordCall(
                "ben",
                ben,
                "Principal/getAvailability",
                "{'id': '%s', 'utcStart': '2031-03-03T00:00:00Z', 'utcEnd': '2031-03-12T00:00:00Z'}",
                ada.id());
    }

    private void fill(User ada, User ben) {
        String team = admin("/admin/principals", "{'type': 'group', 'name': 'Team', 'members': ['%s']}", ben.id())
                .required("id")
                .asString();
        admin("/admin/principals", "{'type': 'location', 'name': 'Attic', 'email': 'attic@example.com'}");
        record.set(
                "appPassword",
                admin("/admin/principals/" + ada.id() + "/app-passwords", "{'name': 'Phone'}")
                        .required("secret"));

        String calendar = ada.defaultCalendarId();
        ada.call(
                "Calendar/set",
                "{'update': {'%s': {'color': 'teal', 'shareWith': {'%s': %s}}}}",
                calendar,
                team,
                READER);
        ben.call(
                "Calendar/set",
                "{'accountId': '%s', 'update': {'%s': {'isSubscribed': true, 'name': 'Hers'}}}",
                ada.id(),
                calendar);
        String blob = ada.upload("text/plain", "Agenda\n\\.\n\0".getBytes(UTF_8));
        String series = ada.create("CalendarEvent", """
                {'calendarIds': {'%s': true}, 'title': 'Stand-up', 'description': 'Grüße,\\t日本語 \\\\ 🗓\\n', 'example.com:n': 1.50,
                 'start': '2031-03-03T09:30:00', 'timeZone': 'Europe/Berlin', 'duration': 'PT15M',
                 'recurrenceRule': {'frequency': 'weekly'}, 'alerts': {'a': {'trigger': {'offset': '-PT5M'}}},
                 'recurrenceOverrides': {'2031-03-10T09:30:00': {'start': '2031-03-11T10:00:00'}, '2031-03-17T09:30:00': {'excluded': true}},
                 'links': {'l': {'blobId': '%s', 'rel': 'enclosure'}}}""", calendar, blob);
        ben.call("CalendarEvent/set", "{'accountId': '%s', 'update': {'%s': {'color': 'red'}}}", ada.id(), series);
        ada.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'title': 'Dentist', 'privacy': 'private', 'start': '2031-03-04T14:00:00', 'duration': 'PT1H'}",
                calendar);
        String list = ada.create("TaskList", "{'name': 'Home', 'shareWith': {'%s': {'mayReadItems': true}}}", ben.id());
        ada.create("Task", """
                {'taskListId': '%s', 'title': 'Rent', 'start': '2031-03-01T09:00:00', 'due': '2031-03-03T17:00:00',
                 'recurrenceRule': {'frequency': 'monthly'}}""", list);
        String feed = ada.create("CalendarFeed", "{'calendarId': '%s'}", calendar);

        InFlight.invite(ada, "attic@example.com", "Booking");
        InFlight.invite(ada, "guest@outside.example", "Visit");
        InFlight.invite(ada, ben.email(), "Review");
        JsonNode copy = await().atMost(Program.PATIENCE)
                .until(() -> ben.call("CalendarEvent/get", "{}").path("list"), found -> !found.isEmpty());
        ben.call(
                "CalendarEvent/set",
                "{'sendSchedulingMessages': true, 'update': {%s: {'participants/g/participationStatus': 'accepted'}}}",
                copy.at("/0/id"));

        record.put("blobId", blob)
                .put("rsvpLink", relay.awaitMail("guest@outside.example", 1).link("accepted"));
        record.set(
                "feedUrl", ada.call("CalendarFeed/get", "{'ids': ['%s']}", feed).requiredAt("/list/0/url"));
    }

    private static Map<DataType, String> states(User user) {
        Map<DataType, String> states = new TreeMap<>();
        Stream.of(DataType.values())
                .filter(type -> type.states() != DataType.States.NONE)
                .forEach(type -> states.put(
                        type,
                        user.call(type.typeName() + "/get", "{'ids': []}")
                                .required("state")
                                .asString()));
        return states;
    }

    private void recordAccount(String name, User user, Map<DataType, String> earlier) {
        earlier.forEach((type, state) -> {
            recordCall(name, user, type.typeName() + "/get", "{}");
            recordCall(name, user, type.typeName() + "/changes", "{'sinceState': '%s'}", state);
        });
    }

    private void recordCall(String name, User user, String method, String arguments, Object... values) {
        JsonNode request = Terse.json(arguments, values);
        ObjectNode call =
                record.withArrayProperty("calls").addObject().put("user", name).put("method", method);
        call.set("arguments", request).set("answer", user.call(method, request));
    }

    /** Dee's: a mail that the relay has not taken, a reminder that is due in an hour, and invitations for Cy. */
    private void leaveWorkUndone(InFlight held, User dee, User cy, PushEndpoint device) throws SQLException {
        Instant due = Instant.now().plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
        record.put("reminderDue", due.toString()).put("pushSubscription", device.subscribe(dee, "{}"));
        dee.create("CalendarEvent", """
                {'calendarIds': {'%s': true}, 'title': 'Call back', 'utcStart': '%s',
                 'alerts': {'a': {'action': 'email', 'trigger': {'offset': 'PT0S'}}}}""", dee.defaultCalendarId(), due);
        relay.stop();
        InFlight.invite(dee, "later@outside.example", "Waiting for the relay");
        held.awaitTrue("exists (select from scheduling_service.mail_queue where tries > 0)");
        held.inviteThroughKafka(dee, cy);
        held.inviteThroughOutbox(dee, cy);
    }

    private String textOfABackup() throws IOException {
        try (Program backup = Program.jar(Program.standaloneJar(), home, Map.of(), "backup", "release.backup")) {
            assertThat(backup.awaitExit()).as(backup::err).isZero();
        }
        try (InputStream in = Files.newInputStream(home.resolve("release.backup"))) {
            in.skipNBytes("Kalends backup, format 1\n".length());
            return new String(new GZIPInputStream(in).readAllBytes(), UTF_8);
        }
    }

    /** From a copy of the broker's log, so that the folder stays as the release left it. */
    private List<String> messages() throws IOException {
        try (DataFolder copy = DataFolder.open(home.resolve("broker"))) {
            FileSystemUtils.copyRecursively(data.resolve("kafka"), copy.folder("kafka"));
            EmbeddedKafka broker = new EmbeddedKafka(copy);
            try {
                return messages(new Topics(broker.start(), broker.clientSettings()));
            } finally {
                broker.stop();
            }
        }
    }

    private static List<String> messages(Topics kafka) {
        List<String> lines = new ArrayList<>();
        for (Topic<?> topic : Topic.ALL) {
            try (Topics.Reader reader = kafka.read(topic)) {
                reader.toEnd()
                        .forEach(message -> lines.add(Json.text(Json.object()
                                .put("topic", topic.name())
                                .put("key", message.key())
                                .set("value", Json.parseObject(message.value())))));
            }
        }
        return lines;
    }
}
