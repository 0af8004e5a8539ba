package org.kalends.system.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.contracts.Service.ALERT_SERVICE;
import static org.kalends.contracts.Service.CALENDAR_SERVICE;
import static org.kalends.contracts.Service.EVENT_SERVICE;
import static org.kalends.contracts.Service.SCHEDULING_SERVICE;
import static org.kalends.system.admin.OpenApi.conforming;
import static org.kalends.system.admin.Operator.LETTERS;
import static org.kalends.system.admin.Operator.awaitLetters;
import static org.kalends.system.admin.Operator.discard;
import static org.kalends.system.admin.Operator.eventually;
import static org.kalends.system.admin.Operator.failing;
import static org.kalends.system.admin.Operator.ids;
import static org.kalends.system.admin.Operator.letter;
import static org.kalends.system.admin.Operator.page;
import static org.kalends.system.admin.Operator.replay;
import static org.kalends.system.admin.Operator.run;
import static org.kalends.system.admin.Operator.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.DeadLetter;
import org.kalends.contracts.messages.FeedChange;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.system.calendar.Sql;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Scrape;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Most use a message about a feed, since each time that one is applied it adds an entry to the audit log. */
class DeadLettersTest {
    private static KafkaProducer<String, String> producer;

    private final TestSystem system = TestSystem.shared();
    private final User user = system.newUser();
    private final Id account = new Id(user.id());
    private final String mine = "account=" + account;

    @BeforeAll
    static void connect() {
        Topics kafka = TestSystem.shared().kafka();
        Map<String, Object> settings = new HashMap<>(kafka.clientSettings());
        settings.putAll(
                Map.of("bootstrap.servers", kafka.bootstrapServers(), "max.request.size", Topic.MAX_MESSAGE_OCTETS));
        producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    @AfterAll
    static void disconnect() {
        producer.close();
    }

    @AfterEach
    void restore() {
        system.restore();
    }

    private <T> ObjectNode message(Service source, T body) throws SQLException {
        long epoch = Long.parseLong(sql("select epoch from " + source.schema().orElseThrow() + ".store")
                .get(0));
        return Json.MAPPER.valueToTree(new Message<>(Id.random('m'), source, epoch, account, body));
    }

    private ObjectNode feedMessage() throws SQLException {
        return message(
                EVENT_SERVICE,
                new FeedChange(FeedChange.Kind.ADDED, new Id("confidential"), new Id("c"), account, Instant.now()));
    }

    private void send(Topic<?> topic, Object value) throws Exception {
        producer.send(new ProducerRecord<>(Topics.name(topic), user.id(), value.toString()))
                .get();
    }

    private String dead(ObjectNode message) throws Exception {
        int before = ids(page(mine)).size();
        return failing(
                        CALENDAR_SERVICE,
                        Topic.FEED_CHANGES,
                        user.id(),
                        before + 1,
                        () -> send(Topic.FEED_CHANGES, message))
                .get(before);
    }

    private long timesApplied() {
        return system.admin("/admin/audit?principal=" + account).get().json().findValuesAsString("action").stream()
                .filter("feedAdded"::equals)
                .count();
    }

    private void awaitGauge() {
        eventually(
                () -> Scrape.of(system.managementUrl(CALENDAR_SERVICE)).value("kalends_dead_letters_pending")
                        - ids(page("limit=1000&service=calendar-service")).size(),
                difference -> difference == 0);
    }

    @Test
    void aLetterIsListedWithoutContentAndCountsAsPendingUntilItIsReplayed() throws Exception {
        String id = dead(feedMessage());

        JsonNode listed = page(mine).at("/entries/0");
        assertThat(listed.path("cause").asString()).endsWith("DataIntegrityViolationException");
        assertThat(listed.toString()).doesNotContain("confidential");
        awaitGauge();
        assertThat(replay(id)).isEqualTo("applied");
        assertThat(timesApplied()).isOne();
        assertThat(ids(page(mine))).isEmpty();
        awaitGauge();
        assertThat(sql("select id from calendar_service.dead_letter where id = ? and value is null", id))
                .hasSize(1);
    }

    @Test
    void concurrentReplaysTakeEffectOnce() throws Exception {
        String id = dead(feedMessage());

        List<CompletableFuture<String>> replays =
                Stream.generate(() -> inBackground(() -> replay(id))).limit(6).toList();

        assertThat(replays.stream().map(CompletableFuture::join))
                .containsOnly("applied", "already applied")
                .containsOnlyOnce("applied");
        assertThat(timesApplied()).isOne();
    }

    private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    @Test
    void anInterruptedReplayDoesNothingAndCanBeRepeated() throws Exception {
        String id = dead(feedMessage());
        try (Connection holder = system.database()) {
            holder.setAutoCommit(false);
            // The replay stops at its last statement, with the entry already in the audit log.
            Sql.run(holder, "lock calendar_service.dead_letter in share mode");
            CompletableFuture<Http.Reply> cut = inBackground(() -> Operator.tryReplay(id));
            eventually(() -> sql("""
                    select pg_terminate_backend(pid) from pg_stat_activity
                    where wait_event_type = 'Lock' and query like 'update dead_letter set value = null%where settled_at is null and id =%'"""), ended -> !ended.isEmpty());
            cut.join().expect(503);
        }

        assertThat(timesApplied()).isZero();
        assertThat(replay(id)).isEqualTo("applied");
        assertThat(timesApplied()).isOne();
    }

    @Test
    void aLetterThatFailsAgainStaysPending() throws Exception {
        String id = dead(feedMessage());

        try (Operator.Fault fault = Operator.Fault.in(CALENDAR_SERVICE, user.id())) {
            assertThat(replay(id)).isEqualTo("failed");
        }

        assertThat(ids(page(mine))).containsExactly(id);
        assertThat(letter(id).json().path("outcome").asString()).isEqualTo("failed");
        assertThat(replay(id)).isEqualTo("applied");
    }

    @Test
    void aMessageThatWasProcessedMeanwhileIsNotAppliedAgain() throws Exception {
        ObjectNode message = feedMessage();
        String id = dead(message);
        send(Topic.FEED_CHANGES, message);
        eventually(this::timesApplied, times -> times == 1);

        assertThat(replay(id)).isEqualTo("duplicate");
        assertThat(timesApplied()).isOne();
    }

    @Test
    void aLetterOfAnOlderEpochIsStale() throws Exception {
        assertThat(replay(dead(feedMessage()))).isEqualTo("applied");
        String id = dead(feedMessage());
        sql("""
                update calendar_service.dead_letter set value = convert_to(jsonb_set(convert_from(value, 'UTF8')::jsonb, '{epoch}', '1')::text, 'UTF8')
                where id = ?""", id);

        assertThat(replay(id)).isEqualTo("stale");
        assertThat(timesApplied()).isOne();
    }

    @Test
    void aDiscardedLetterIsNeverAppliedAndAnAppliedOneCannotBeDiscarded() throws Exception {
        String discarded = dead(feedMessage());
        String applied = dead(feedMessage());

        discard(discarded).expect(204);
        discard(discarded).expect(204);
        replay(applied);

        assertThat(replay(discarded)).isEqualTo("already discarded");
        assertThat(timesApplied()).isOne();
        discard(applied).expect(409);
    }

    @Test
    void pagesRunThroughAllServicesInOrderAndEachConsumerHasALetterOfItsOwn() throws Exception {
        send(Topic.DELIVERY_REPORTS, "{");
        awaitLetters(mine, 2);
        send(Topic.REVOCATIONS, "[]");
        List<String> all = awaitLetters(mine, 3);

        JsonNode first = page(mine + "&limit=2");
        JsonNode second = page(mine + "&limit=2&after=" + first.path("next").asString());

        assertThat(first.findValuesAsString("service"))
                .containsExactlyInAnyOrder("event-service", "scheduling-service");
        assertThat(ids(second)).containsExactly(all.get(2));
        assertThat(second.at("/entries/0/service").asString()).isEqualTo(ALERT_SERVICE.moduleName());
        assertThat(second.path("next").isNull()).isTrue();
        discard(all.get(0)).expect(204);
        assertThat(conforming(system.admin(LETTERS + "/replay?" + mine).post())
                        .json()
                        .findValuesAsString("outcome"))
                .containsExactly("failed", "failed");
        assertThat(ids(page(mine))).isEqualTo(all.subList(1, 3));
    }

    private DeadLetter released(long offset, ObjectNode value) {
        return new DeadLetter(
                CALENDAR_SERVICE,
                Topics.name(Topic.FEED_CHANGES),
                0,
                offset,
                "java.lang.NullPointerException",
                user.id(),
                value == null
                        ? null
                        : Base64.getEncoder().encodeToString(value.toString().getBytes(UTF_8)));
    }

    @Test
    void aLetterThatTheFirstReleaseLeftOnlyOnTheTopicIsTakenInOnce() throws Exception {
        ObjectNode left = message(CALENDAR_SERVICE, released(7, feedMessage()));
        send(Topic.DEAD_LETTERS, left);
        assertThat(replay(awaitLetters(mine, 1).get(0))).isEqualTo("applied");

        send(Topic.DEAD_LETTERS, left);
        send(Topic.DEAD_LETTERS, message(CALENDAR_SERVICE, released(1L << 50, null)));

        String valueLost = awaitLetters(mine, 1).get(0);
        assertThat(letter(valueLost).json().path("replayable").asBoolean()).isFalse();
        assertThat(replay(valueLost)).isEqualTo("failed");
        assertThat(timesApplied()).isOne();
    }

    @Test
    void aLetterTooLargeForTheTopicIsKeptWholeOrElseFetchedFromWhereItFailed() throws Exception {
        String id = dead(feedMessage().put("padding", "x".repeat(3_500_000)));
        assertThat(letter(id).json().path("replayable").asBoolean()).isTrue();
        String onTopic = system.kafka()
                .await(Topic.DEAD_LETTERS, each -> each.value().contains(user.id()))
                .value();
        assertThat(Json.parseObject(onTopic).at("/body/value").isNull()).isTrue();

        sql("delete from calendar_service.dead_letter where id = ?", id);
        send(Topic.DEAD_LETTERS, onTopic);

        assertThat(awaitLetters(mine, 1)).containsExactly(id);
        assertThat(replay(id)).isEqualTo("applied");
        assertThat(timesApplied()).isOne();
    }

    /** A start begins with a round of cleaning up. */
    @Test
    void aServiceThatIsDownIsNamedAndAfterItsStartErasesExpiredLettersAndThoseOfDeletedAccounts() throws Exception {
        String elsewhere = dead(feedMessage());
        send(Topic.SCHEDULING, "{");
        send(Topic.SCHEDULING, "{{");
        List<String> ids = awaitLetters(mine + "&service=scheduling-service", 2);
        sql(
                "update scheduling_service.dead_letter set failed_at = failed_at - interval '31 days' where id = ?",
                ids.get(0));
        Admin.principal(user.id()).delete().expect(204);

        system.stop(SCHEDULING_SERVICE);
        JsonNode page = page(mine);
        TestSystem.Outcome listed = run("dead-letters", "list", "--account", user.id());
        Operator.tryReplay(ids.get(1)).expect(503);
        system.restart(SCHEDULING_SERVICE);

        assertThat(ids(page)).containsExactly(elsewhere);
        assertThat(page.path("unavailable").toString()).isEqualTo("[\"scheduling-service\"]");
        assertThat(listed.out()).contains(elsewhere);
        assertThat(listed.err()).contains("no answer from scheduling-service");
        assertThat(listed.status()).isOne();
        eventually(() -> ids(page(mine)), List.of(elsewhere)::equals);
        letter(ids.get(0)).expect(404);
        assertThat(letter(ids.get(1)).json().path("detail").asString()).contains("deleted");
    }

    @Test
    void aMistakenRequestIsRefusedAndReplaysNothing() throws Exception {
        String id = dead(feedMessage());

        for (String query : List.of(
                "acount=p",
                "limit=0",
                "limit=1001",
                "after=x",
                "service=api-gateway",
                "topic=%00",
                "account=a&account=b",
                "account=%ff")) {
            conforming(system.admin(LETTERS + "?" + query).get()).expect(400);
            conforming(system.admin(LETTERS + "/replay?" + query).post()).expect(400);
        }
        conforming(system.admin(LETTERS + "/replay").json("{'ids': ['other']}").post())
                .expect(400);
        assertThat(system.admin(LETTERS).delete().expect(405).header("Allow")).isEqualTo("GET");
        letter("event-none").expect(404);
        Operator.tryReplay("none").expect(404);

        assertThat(ids(page(mine))).containsExactly(id);
    }

    @Test
    void theCommandsReplaySeveralOrAllAndReportEachOutcome() throws Exception {
        List<String> ids = List.of(dead(feedMessage()), dead(feedMessage()), dead(feedMessage()));
        send(Topic.FEED_CHANGES, "{");
        String unreadable = awaitLetters(mine, 4).get(3);

        assertThat(run("dead-letters", "list", "--account", user.email()).out())
                .hasLineCount(5)
                .contains(ids);
        assertThat(run("dead-letters", "replay", ids.get(0), ids.get(1), ids.get(0))
                        .out()
                        .lines())
                .containsExactly(ids.get(0) + "  applied", ids.get(1) + "  applied", ids.get(0) + "  already applied");
        TestSystem.Outcome all = run("dead-letters", "replay", "--all", "--account", user.id());
        assertThat(all.out()).contains(ids.get(2) + "  applied", unreadable + "  failed: ");
        assertThat(all.err()).contains("1 of 2 dead letters");
        assertThat(all.status()).isOne();
        assertThat(timesApplied()).isEqualTo(3);
    }

    @Test
    void discardingAllNeedsConfirming() throws Exception {
        String id = dead(feedMessage());

        assertThat(run("dead-letters", "discard", "--all", "--account", user.id())
                        .err())
                .contains("--yes");
        assertThat(run("dead-letters", "discard").err()).contains("ids or --all");
        assertThat(run("dead-letters", "discard", "--all", "--yes", "--account", user.id())
                        .out())
                .contains(id + "  discarded");
        assertThat(run("dead-letters", "list", "--account", user.id()).out()).contains("No dead letters");
    }
}
