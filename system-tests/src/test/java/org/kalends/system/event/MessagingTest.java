package org.kalends.system.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Topics;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The outbox, the inbox and the directory copy, with the faults that they are there for. */
class MessagingTest extends EventFixture {
    @AfterEach
    void restore() {
        system.restore();
    }

    private void publish(String value) throws Exception {
        system.kafka().send(new ProducerRecord<>(Topics.name(Topic.DIRECTORY), user.id(), value));
    }

    /** The message that announced the user's default calendar, under a new message id. */
    private ObjectNode calendarMessage() {
        String calendar = user.defaultCalendarId();
        String value = system.kafka()
                .await(Topic.DIRECTORY, each -> each.value().contains(calendar))
                .value();
        return Json.parseObject(value).put("id", Id.random('m').value());
    }

    private static ObjectNode asTombstone(ObjectNode message, int versionsLater) {
        ObjectNode body = message.withObjectProperty("body").putNull("entity");
        body.put("version", body.path("version").longValue() + versionsLater);
        return message;
    }

    /** Returns once event-service has dealt with all that was published for this account before. */
    private void drain() throws Exception {
        ObjectNode marker = calendarMessage();
        marker.withObjectProperty("body").put("id", "cmarker");
        publish(marker.toString());
        await().until(() ->
                number("select count(*) from directory_record where account_id = ? and id = 'cmarker'") == 1);
    }

    private String metric(String name) {
        return Http.to(system.managementUrl(Service.EVENT_SERVICE).resolve("/actuator/prometheus"))
                .get()
                .text()
                .lines()
                .filter(line -> line.startsWith(name + "{"))
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theEmbeddedBrokerRefusesAWrongPassword() {
        Map<String, String> settings = new HashMap<>(system.kafka().clientSettings());
        Assumptions.assumeFalse(settings.isEmpty(), "The broker is a container");
        settings.computeIfPresent(
                "sasl.jaas.config", (name, login) -> login.replace("password=\"", "password=\"wrong"));
        Topics stranger = new Topics(system.kafka().bootstrapServers(), settings);
        assertThatThrownBy(() -> stranger.send(new ProducerRecord<>(Topics.name(Topic.DIRECTORY), "forged")))
                .hasStackTraceContaining("SaslAuthenticationException");
    }

    @Test
    void aMessageThatWasProcessedHasNoEffectWhenItComesAgain() throws Exception {
        ObjectNode message = calendarMessage();
        publish(message.toString());
        publish(asTombstone(message, 1).toString());
        drain();
        assertThat(tryCreate(SINGLE).path("created").has("k")).isTrue();
    }

    @Test
    void anOlderVersionOrEpochIsDropped() throws Exception {
        publish(asTombstone(calendarMessage(), -1).toString());
        publish(asTombstone(calendarMessage(), 1).put("epoch", 1).toString());
        drain();
        assertThat(tryCreate(SINGLE).path("created").has("k")).isTrue();
    }

    @Test
    void aNewerVersionFromKafkaIsEnforced() throws Exception {
        publish(asTombstone(calendarMessage(), 1).toString());
        drain();
        assertInvalid(tryCreate(SINGLE).at("/notCreated/k"), "calendarIds");
    }

    @Test
    void aPoisonMessageIsSetAsideAndCountedAndBlocksNothing() throws Exception {
        double before = Double.parseDouble(metric("kalends_dead_letters_total"));
        publish("{\"id\": []}");
        drain();
        JsonNode letter = Json.parseObject(system.kafka()
                .await(Topic.DEAD_LETTERS, each -> each.value().contains(user.id()))
                .value());
        assertThat(Base64.getDecoder().decode(letter.at("/body/value").stringValue()))
                .asString(UTF_8)
                .isEqualTo("{\"id\": []}");
        assertThat(letter.at("/body/topic").stringValue()).isEqualTo(Topics.name(Topic.DIRECTORY));
        assertThat(Double.parseDouble(metric("kalends_dead_letters_total"))).isEqualTo(before + 1);
    }

    @Test
    void aMessageWaitsOutAPassingDatabaseFault() throws Exception {
        try (Connection holder = system.database();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute(
                    "select from event_service.account_lock where account_id = '" + user.id() + "' for update");
            publish(asTombstone(calendarMessage(), 1).toString());
            await().until(() -> number("""
                    select count(pg_terminate_backend(pid)) from pg_stat_activity
                    where wait_event_type = 'Lock' and query like '%account_lock%' and ?::text is not null""") > 0);
        }
        drain();
        assertInvalid(tryCreate(SINGLE).at("/notCreated/k"), "calendarIds");
    }

    @Test
    void withKafkaDownWritesWorkAndTheOutboxDrainsLaterInOrder() {
        system.stopKafka();
        String calendar = user.create("Calendar", "{'name': 'Offline'}");
        create(SINGLE + ", 'calendarIds': {'" + calendar + "': true}");
        String first = state();
        create(SINGLE);
        String second = state();
        assertThat(Double.parseDouble(metric("kalends_outbox_pending"))).isGreaterThanOrEqualTo(2);
        await().atMost(Duration.ofSeconds(30))
                .until(() -> metric("kalends_consumer_lag_messages").equals("NaN"));

        system.startKafka();
        assertThat(system.kafka()
                        .await(Topic.STATE_CHANGES, each -> each.value().contains(first))
                        .offset())
                .isLessThan(system.kafka()
                        .await(Topic.STATE_CHANGES, each -> each.value().contains(second))
                        .offset());
        await().atMost(Duration.ofSeconds(30))
                .until(() -> metric("kalends_outbox_pending").equals("0.0"));
    }

    @Test
    void aLostCopyIsRebuiltFromTheSnapshot() throws Exception {
        drain();
        sql("delete from directory_record where account_id = ?");
        assertThat(user.error("CalendarEvent/get", "{}").path("type").stringValue())
                .isEqualTo("accountNotFound");
        sql("delete from directory_snapshot where ?::text is not null");
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> create(SINGLE));
    }

    @Test
    void withCalendarServiceDownAStartCatchesUpFromKafka() {
        String calendar = user.defaultCalendarId();
        system.stop(Service.EVENT_SERVICE);
        user.error("Calendar/set", "{'update': {'%s': {'timeZone': 'Asia/Tokyo'}}}", calendar);
        system.kafka()
                .await(
                        Topic.DIRECTORY,
                        each -> each.value().contains(calendar) && each.value().contains("Tokyo"));
        system.stop(Service.CALENDAR_SERVICE);
        system.restart(Service.EVENT_SERVICE);
        assertThat(created("'utcStart': '2027-03-01T00:00:00Z'")
                        .path("timeZone")
                        .stringValue())
                .isEqualTo("Asia/Tokyo");
    }
}
