package org.kalends.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.InFlight;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;

/** Today's services on the databases and Kafka messages of each release, as {@code RecordReleaseIT} recorded them. */
@ParameterizedClass
@MethodSource("releases")
class ReleasesTest {
    private static Scratch scratch;
    private static PushEndpoint device;
    private static JsonNode recorded;

    private final Path release;
    private final MailRelay relay = TestSystem.shared().relay();

    ReleasesTest(Path release) {
        this.release = release;
    }

    static List<Path> releases() throws IOException, URISyntaxException {
        try (Stream<Path> folders = Files.list(Backups.releases())) {
            return folders.sorted().toList();
        }
    }

    @BeforeParameterizedClassInvocation
    static void upgrade(Path release, @TempDir Path folder) throws IOException, SQLException {
        scratch = new Scratch();
        device = new PushEndpoint();
        String answers = Files.readString(release.resolve("answers.json"));
        recorded = Json.parseObject(answers.replace(
                Json.parseObject(answers).required("origin").asString(),
                scratch.url().toString()));
        String backup = Files.readString(release.resolve("backup.txt")).replace(text("pushOrigin"), device.origin());
        scratch.load(Backups.pack(backup, folder.resolve("backup")));
        scratch.start(folder.resolve("data"), Instant.parse(text("reminderDue")));
        publish(Files.readAllLines(release.resolve("messages.jsonl")));
    }

    /** All of them, and so also those that the release had processed. */
    private static void publish(List<String> messages) {
        Topics kafka = TestSystem.shared().kafka();
        Map<String, Object> settings = new HashMap<>(kafka.clientSettings());
        settings.put("bootstrap.servers", kafka.bootstrapServers());
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            assertThat(messages.stream()
                            .map(Json::parseObject)
                            .map(message -> producer.send(new ProducerRecord<>(
                                    scratch.topic(message.required("topic").asString()),
                                    message.required("key").asString(),
                                    message.required("value").toString())))
                            .toList())
                    .allSatisfy(sent -> assertThat(sent).succeedsWithin(Duration.ofMinutes(1)));
        }
    }

    @AfterParameterizedClassInvocation
    static void stop() throws SQLException {
        scratch.close();
        device.close();
    }

    private static String text(String name) {
        return recorded.required(name).asString();
    }

    private static User user(String name) {
        return User.known(
                scratch.url(), recorded.at("/ids/" + name).asString(), name + "@example.com", "password of " + name);
    }

    @Test
    void noMigrationOfItHasBeenEdited() throws IOException {
        JsonNode manifest = Json.parseObject(
                Files.readAllLines(release.resolve("backup.txt")).get(0));

        assertThat(manifest.findValues("migrations").stream().flatMap(JsonNode::valueStream))
                .isNotEmpty()
                .allSatisfy(migration -> {
                    Resource script = new PathMatchingResourcePatternResolver()
                            .getResources("classpath*:db/*/V" + migration.required("version") + "__*.sql")[0];
                    CRC32 checksum = new CRC32();
                    script.getContentAsString(UTF_8).lines().forEach(line -> checksum.update(line.getBytes(UTF_8)));
                    assertThat((int) checksum.getValue())
                            .as(script.getFilename())
                            .isEqualTo(migration.required("checksum").intValue());
                });
    }

    @Test
    void everyRecordStateAndDeltaIsAsItAnswered() {
        Map<String, User> users = Map.of("ada", user("ada"), "ben", user("ben"));

        assertThat(recorded.required("calls")).hasSizeGreaterThan(40).allSatisfy(call -> {
            String method = call.required("method").asString();
            JsonNode answer = users.get(call.required("user").asString()).call(method, call.required("arguments"));
            assertHolds(answer, call.required("answer"), method);
        });
    }

    /** A later release may add members. */
    private static void assertHolds(JsonNode actual, JsonNode expected, String path) {
        if (expected.isObject() && actual.isObject()) {
            expected.forEachEntry((name, value) -> assertHolds(actual.path(name), value, path + "/" + name));
        } else if (expected.isArray() && actual.size() == expected.size() && !expected.isEmpty()) {
            IntStream.range(0, expected.size())
                    .forEach(i -> assertHolds(actual.path(i), expected.get(i), path + "/" + i));
        } else {
            assertThat(actual.toString()).as(path).isEqualTo(expected.toString());
        }
    }

    @Test
    void appPasswordsBlobsFeedsAndRsvpLinksStillWork() {
        assertThat(user("ada")
                        .withPassword(text("appPassword"))
                        .download(text("blobId"))
                        .expect(200)
                        .text())
                .isEqualTo("Agenda\n\\.\n\0");
        assertThat(Http.to(URI.create(text("feedUrl"))).get().expect(200).text())
                .contains("SUMMARY:Stand-up");
        assertThat(Http.to(URI.create(text("rsvpLink"))).get().expect(200).text())
                .contains("Visit");
    }

    @Test
    void invitationsThatWereOnTheirWayArrive() {
        User cy = user("cy");

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(Backups.titles(cy))
                        .containsExactlyInAnyOrder(InFlight.AS_DELIVERY, InFlight.IN_KAFKA, InFlight.IN_OUTBOX));
    }

    @Test
    void theWaitingMailAndTheReminderGoOut() {
        assertThat(relay.awaitMail("later@outside.example", 1).subject()).contains("Waiting for the relay");
        assertThat(relay.awaitMail("dee@example.com", 1).subject()).contains("Call back");
    }

    @Test
    void thePushSubscriptionIsStillServed() {
        user("dee").create("Calendar", "{'name': 'New'}");

        assertThat(device.next().header("Authorization")).startsWith("vapid ");
    }

    @Test
    void everyMessageCanBeRead() throws IOException {
        assertThat(Files.readAllLines(release.resolve("messages.jsonl")))
                .isNotEmpty()
                .allSatisfy(line -> {
                    JsonNode message = Json.parseObject(line);
                    Topic<?> topic = Topic.ALL.stream()
                            .filter(each ->
                                    each.name().equals(message.required("topic").asString()))
                            .findFirst()
                            .orElseThrow();
                    Object body = Json.MAPPER.treeToValue(message.requiredAt("/value/body"), topic.bodyType());
                    assertHolds(Json.parseObject(Json.text(body)), message.requiredAt("/value/body"), topic.name());
                });
    }
}
