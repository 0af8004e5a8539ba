package org.kalends.system.admin;

import static org.awaitility.Awaitility.await;
import static org.kalends.system.admin.OpenApi.conforming;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.calendar.Sql;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import tools.jackson.databind.JsonNode;

/** Makes dead letters, and deals with them and with rebuilds. Every answer is held against the OpenAPI document. */
public final class Operator {
    static final String LETTERS = "/admin/dead-letters";
    private static final TestSystem SYSTEM = TestSystem.shared();

    private static Connection database;

    private Operator() {}

    /** On one connection for all tests, since a login takes longer than the statements. */
    public static synchronized List<String> sql(String statement, String... parameters) throws SQLException {
        if (database == null || !database.isValid(0)) {
            database = SYSTEM.database();
        }
        return Sql.run(database, statement, parameters);
    }

    /** A fault that is there until it is closed. */
    public record Fault(String table, String name) implements AutoCloseable {
        /** The table refuses the account's new rows, as if by a bug. */
        public static Fault in(String table, String accountId) throws SQLException {
            Fault fault = new Fault(table, "refuses_" + accountId);
            sql("alter table %s add constraint %s check (account_id <> '%s') not valid"
                    .formatted(table, fault.name, accountId));
            return fault;
        }

        /** The service fails on each of the account's messages. */
        public static Fault in(Service service, String accountId) throws SQLException {
            return in(service.schema().orElseThrow() + ".inbox", accountId);
        }

        @Override
        public void close() throws SQLException {
            sql("alter table %s drop constraint %s".formatted(table, name));
        }
    }

    /** Has the service fail on what the action sends for the account, and returns the ids of that many letters. */
    public static List<String> failing(Service service, Topic<?> topic, String accountId, int count, Action action)
            throws Exception {
        try (Fault fault = Fault.in(service, accountId)) {
            action.run();
            return awaitLetters(
                    "service=%s&topic=%s&account=%s".formatted(service.moduleName(), Topics.name(topic), accountId),
                    count);
        }
    }

    public static String failing(Service service, Topic<?> topic, String accountId, Action action) throws Exception {
        return failing(service, topic, accountId, 1, action).get(0);
    }

    @FunctionalInterface
    public interface Action {
        void run() throws Exception;
    }

    static JsonNode page(String query) {
        return conforming(SYSTEM.admin(LETTERS + "?" + query).get()).expect(200).json();
    }

    static List<String> ids(JsonNode page) {
        return page.path("entries")
                .valueStream()
                .map(entry -> entry.path("id").asString())
                .toList();
    }

    static List<String> awaitLetters(String query, int count) {
        return eventually(() -> ids(page(query)), ids -> ids.size() >= count);
    }

    static Http.Reply letter(String id) {
        return conforming(SYSTEM.admin(LETTERS + "/" + id).get());
    }

    static Http.Reply discard(String id) {
        return conforming(SYSTEM.admin(LETTERS + "/" + id).delete());
    }

    static Http.Reply tryReplay(String id) {
        return conforming(SYSTEM.admin(LETTERS + "/" + id + "/replay").post());
    }

    /** The outcome, after "already " if it was settled before. */
    public static String replay(String id) {
        JsonNode replay = tryReplay(id).expect(200).json();
        return (replay.path("repeated").asBoolean() ? "already " : "")
                + replay.path("outcome").asString();
    }

    /** Returns where to follow it. */
    public static String startRebuild(String copy, String accountId) {
        return conforming(SYSTEM.admin("/admin/rebuilds/" + copy + "?account=" + accountId)
                        .post())
                .expect(202)
                .header("Location");
    }

    public static JsonNode awaitRebuild(String location, Predicate<JsonNode> wanted) {
        return eventually(
                () -> conforming(SYSTEM.admin(location).get()).expect(200).json(), wanted);
    }

    public static JsonNode awaitDone(String location) {
        return awaitRebuild(location, report -> report.path("state").asString().equals("done"));
    }

    /** Returns how many records were repaired. */
    public static int rebuild(String copy, String accountId) {
        return awaitDone(startRebuild(copy, accountId)).path("repaired").asInt();
    }

    public static TestSystem.Outcome run(String... arguments) {
        return SYSTEM.run(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--data", SYSTEM.dataFolder().toString()))
                .toArray(String[]::new));
    }

    static <T> T eventually(Callable<T> read, Predicate<T> wanted) {
        return await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(40))
                .until(read, wanted);
    }
}
