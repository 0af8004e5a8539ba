package org.kalends.process.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.internal.Signatures;
import org.kalends.process.cluster.Cluster;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A fresh user. After each test the same processes must be serving, and what the test stored is deleted. */
abstract class LimitFixture {
    static final String API = "/jmap/api";
    static final Duration PATIENCE = Duration.ofMinutes(3);
    static final String START = "2031-03-03T09:00:00";

    final Cluster cluster = Cluster.shared();
    private final List<Long> pids = livePids();
    private final List<User> users = new ArrayList<>();
    final User user = newUser();

    @AfterEach
    void theSameProcessesStillServe() {
        assertThat(livePids()).isEqualTo(pids).hasSameSizeAs(cluster.replicas());
        assertServed(newUser());
        users.forEach(each -> cluster.admin("/admin/principals/" + each.id()).delete());
    }

    private List<Long> livePids() {
        return cluster.replicas().stream()
                .filter(replica -> replica.program().isAlive())
                .map(replica -> replica.program().pid())
                .toList();
    }

    final User newUser() {
        User added = cluster.newUser();
        users.add(added);
        return added;
    }

    /** By each service that has methods. */
    static void assertServed(User someone) {
        JsonNode responses = someone.request("""
                [['Calendar/get', {}, 'a'], ['CalendarEvent/query', {}, 'b'], ['PushSubscription/get', {}, 'c'],
                 ['Principal/getAvailability',
                  {'id': '%s', 'utcStart': '2020-01-01T00:00:00Z', 'utcEnd': '2020-01-02T00:00:00Z'}, 'd']]""", someone.id()).required("methodResponses");
        assertThat(responses.valueStream().map(response -> response.path(0).asString()))
                .as(responses::toString)
                .doesNotContain("error");
    }

    static void assertLimit(Http.Reply reply, int status, String limit) {
        JsonNode problem = reply.expect(status).json();
        assertThat(problem.path("type").asString()).isEqualTo("urn:ietf:params:jmap:error:limit");
        assertThat(problem.path("limit").asString()).isEqualTo(limit);
    }

    static void assertError(JsonNode error, String type, String named) {
        assertThat(error.path("type").asString("")).as(error::toString).isEqualTo(type);
        assertThat(error.path("description").asString("")).contains(named);
    }

    static ObjectNode event(User owner, String properties, Object... values) {
        ObjectNode event = Json.object().put("start", START).put("duration", "PT1H");
        event.putObject("calendarIds").put(owner.defaultCalendarId(), true);
        return event.setAll((ObjectNode) Terse.json(properties, values));
    }

    /** An object with the keys k0, k1 and so on. */
    static ObjectNode numbered(int count, IntFunction<JsonNode> value) {
        ObjectNode map = Json.object();
        IntStream.range(0, count).forEach(i -> map.set("k" + i, value.apply(i)));
        return map;
    }

    static ObjectNode creating(JsonNode... records) {
        return creating(records.length, i -> records[i]);
    }

    static ObjectNode creating(int count, IntFunction<JsonNode> record) {
        return Json.object().set("create", numbered(count, record));
    }

    static String create(User owner, JsonNode event) {
        JsonNode result = owner.call("CalendarEvent/set", creating(event));
        assertThat(result.path("notCreated")).isEmpty();
        return result.requiredAt("/created/k0/id").asString();
    }

    /** The SetError, once it is certain that nothing was stored. */
    JsonNode refusalOf(ObjectNode event) {
        JsonNode before = eventIds();
        JsonNode result = user.call("CalendarEvent/set", creating(event));
        assertThat(result.path("newState")).isEqualTo(result.path("oldState"));
        assertThat(eventIds()).isEqualTo(before);
        return result.requiredAt("/notCreated/k0");
    }

    JsonNode eventIds() {
        return user.call("CalendarEvent/query", "{}").required("ids");
    }

    JsonNode read(String id) {
        return user.call("CalendarEvent/get", "{'ids': ['%s']}", id).requiredAt("/list/0");
    }

    /** About this many octets of JSON that is as dense as a list of guests, and takes seven times that as a tree. */
    static ObjectNode dense(int octets) {
        return numbered(
                octets / 146,
                i -> Terse.json(
                        "{'@type': 'Participant', 'name': 'Guest %05d', 'calendarAddress': 'mailto:g%05d@example.org',"
                                + " 'roles': {'attendee': true}, 'kind': 'individual'}",
                        i, i));
    }

    static String request(String method, Object arguments) {
        return "{\"using\":[\"urn:ietf:params:jmap:core\",\"urn:ietf:params:jmap:calendars\"],\"methodCalls\":[[\""
                + method + "\"," + arguments + ",\"0\"]]}";
    }

    static Http.Reply post(User sender, String body) {
        return sender.http(API).body("application/json", body).post();
    }

    /** Stores copies of the account's one event, which through JMAP would take many seconds. */
    static void multiply(User owner, int copies) throws SQLException {
        sql("""
                insert into event_service.calendar_object
                select copy.* from event_service.calendar_object original, generate_series(1, %d) as n,
                    jsonb_populate_record(original, jsonb_build_object('id', 'e' || lpad(n::text, 20, '0'), 'uid', n::text)) copy
                where original.account_id = '%s'""".formatted(copies, owner.id()));
    }

    static Connection database() throws SQLException {
        return Cluster.shared().postgres().superuser().connect();
    }

    static void sql(String text) throws SQLException {
        try (Connection database = database();
                Statement statement = database.createStatement()) {
            statement.execute(text);
        }
    }

    static long number(String select) throws SQLException {
        try (Connection database = database();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(select)) {
            row.next();
            return row.getLong(1);
        }
    }

    static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    static <T> List<Future<T>> atOnce(int count, Callable<T> work) {
        return Stream.generate(() -> inBackground(work)).limit(count).toList();
    }

    static <T> List<T> results(List<Future<T>> tasks) throws Exception {
        List<T> results = new ArrayList<>();
        for (Future<T> task : tasks) {
            results.add(task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS));
        }
        return results;
    }

    /** Straight to event-service, past the limits and the time-out of the gateway. */
    final String callAsAGateway(String method) {
        byte[] batch = Json.bytes(new JmapBatch(
                new Caller(new Id(user.id()), ClientOptions.CONFORMING),
                Request.parse(Json.parseObject(request(method, Json.object().put("accountId", user.id()))))));
        String signature = new Signatures(cluster.internalSecret(), Clock.systemUTC())
                .sign(
                        Service.EVENT_SERVICE,
                        "POST",
                        JmapBatch.PATH,
                        Digests.sha256().digest(batch));
        return Http.to(cluster.url(Service.EVENT_SERVICE).resolve(JmapBatch.PATH))
                .header(Signatures.HEADER, signature)
                .body("application/json", batch)
                .timeout(PATIENCE)
                .post()
                .text();
    }
}
