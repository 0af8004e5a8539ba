package org.kalends.process.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.Topics;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The limits that the services enforce. */
abstract class DataLimits extends LimitFixture {
    private static final String EXPAND =
            "{'filter': {'after': '" + START + "', 'before': '%s'}, 'expandRecurrences': true}";
    private static final String AVAILABILITY = "{'id': '%s', 'utcStart': '" + START + "Z', 'utcEnd': '%sZ'}";
    private static final String AFTER_400_DAYS = "2032-04-06T09:00:00";

    @Test
    void tenThousandEventsOfNearlyFiftyMegabytesComeWholeAndMoreAreRefused() throws Exception {
        ObjectNode guests = dense(4300);
        create(user, event(user, "{}").set("example.com:guests", guests));
        multiply(user, 9999);

        Http.Reply reply = post(user, request("CalendarEvent/get", Json.object().put("accountId", user.id())))
                .expect(200);

        assertThat(reply.bytes().length)
                .as(() -> reply.text().substring(0, 300))
                .isGreaterThan(42_000_000);
        JsonNode list = reply.json().at("/methodResponses/0/1/list");
        assertThat(list.size()).isEqualTo(10_000);
        assertThat(list.valueStream()
                        .allMatch(event -> event.path("example.com:guests").equals(guests)))
                .isTrue();

        ObjectNode many = Json.object();
        IntStream.range(0, 200_000).mapToObj(i -> "e" + i).forEach(many.putArray("ids")::add);
        assertError(user.error("CalendarEvent/get", many.toString()), "requestTooLarge", "maxObjectsInGet");
    }

    /** {@link RequestLimits} sets a thousand. */
    @Test
    void aSetOfTwentyThousandIsRefusedWhole() {
        ObjectNode event = event(user, "{}");

        assertError(
                user.error("CalendarEvent/set", creating(20_000, i -> event).toString()),
                "requestTooLarge",
                "maxObjectsInSet");
        assertThat(eventIds()).isEmpty();
    }

    @Test
    void anEventOfAMegabyteIsKeptAndCanBeChangedAndOneOfNineIsRefused() {
        ObjectNode guests = dense(995_000);
        String id = create(user, event(user, "{}").set("example.com:guests", guests));
        user.call("CalendarEvent/set", "{'update': {'%s': {'title': 'Changed'}}}", id);

        JsonNode stored = read(id);
        assertThat(Json.bytes(stored).length).isBetween(980_000, 1_000_000);
        assertThat(stored.path("title").asString()).isEqualTo("Changed");
        assertThat(stored.path("example.com:guests").equals(guests)).isTrue();
        assertError(
                refusalOf(event(user, "{}").put("description", "word ".repeat(1_800_000))), "tooLarge", "maxSizeEvent");
    }

    @Test
    void aThousandParticipantsAreKeptAndTenThousandAreRefused() {
        IntFunction<JsonNode> guest = i -> Json.object().put("calendarAddress", "mailto:g" + i + "@example.org");

        assertThat(read(create(user, event(user, "{}").set("participants", numbered(1000, guest))))
                        .path("participants"))
                .hasSize(1000);
        assertError(
                refusalOf(event(user, "{}").set("participants", numbered(10_000, guest))),
                "invalidProperties",
                "maxParticipantsPerEvent");
    }

    @Test
    void fourHundredDaysAreExpandedAndAThousandYearsAreRefused() {
        create(user, event(user, "{'recurrenceRule': {'frequency': 'daily'}}"));

        assertThat(user.call("CalendarEvent/query", EXPAND, AFTER_400_DAYS).path("ids"))
                .hasSize(400);
        assertError(
                user.error("CalendarEvent/query", EXPAND, "3031-01-01T00:00:00"),
                "expandDurationTooLarge",
                "maxExpandedQueryDuration");
    }

    @Test
    void availabilityCoversFourHundredDaysAndAThousandYearsAreRefused() {
        create(user, event(user, "{'recurrenceRule': {'frequency': 'daily'}}"));

        assertThat(user.call("Principal/getAvailability", AVAILABILITY, user.id(), AFTER_400_DAYS)
                        .path("list"))
                .hasSize(400);
        assertError(
                user.error("Principal/getAvailability", AVAILABILITY, user.id(), "3031-01-01T00:00:00"),
                "tooLarge",
                "maxAvailabilityDuration");
    }

    @Test
    void aHundredThousandInstancesAreListedAndThirtyMillionAreRefused() {
        create(user, event(user, "{'recurrenceRule': {'frequency': 'minutely', 'count': 100000}}"));
        assertThat(user.call("CalendarEvent/query", EXPAND, AFTER_400_DAYS)
                        .path("ids")
                        .size())
                .isEqualTo(100_000);

        create(user, event(user, "{'recurrenceRule': {'frequency': 'secondly'}}"));
        assertError(
                user.error("CalendarEvent/query", EXPAND, AFTER_400_DAYS),
                "cannotCalculateOccurrences",
                "maxInstancesInQuery");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0001-01-01T00:00:00", "9999-12-31T22:00:00"})
    void anEventInTheFirstOrLastYearIsKeptAndFound(String start) {
        String id = create(user, event(user, "{'start': '%s'}", start));

        assertThat(read(id).path("start").asString()).isEqualTo(start);
        assertThat(user.call(
                                "CalendarEvent/query",
                                "{'filter': {'after': '%s', 'before': '%s'}, 'expandRecurrences': true}",
                                start,
                                start.replace(":00:00", ":30:00"))
                        .path("ids"))
                .hasSize(1);
    }

    @Test
    void anEventOutsideThoseYearsIsRefused() {
        for (String start : List.of("0000-12-31T00:00:00", "10000-01-01T00:00:00", "+999999999-01-01T00:00:00")) {
            assertError(refusalOf(event(user, "{'start': '%s'}", start)), "invalidProperties", "9999");
        }
    }

    @Test
    void anAccountTakesItsLastOctetsOfTwoGigabytesAndNoAttachmentBeyond() throws SQLException {
        create(user, event(user, "{}"));
        sql("update event_service.account_usage set octets = 2000000000 - 1000 where account_id = '" + user.id() + "'");
        String blobId = user.upload("text/plain", new byte[5_000_000]);

        create(user, event(user, "{'title': 'The last'}"));
        assertError(
                refusalOf(event(user, "{'links': {'a': {'blobId': '%s', 'rel': 'enclosure'}}}", blobId)),
                "overQuota",
                "maxSizeAccount");
    }

    @Test
    void anAccountHasAThousandCalendarsAndNoMore() {
        IntFunction<JsonNode> calendar = i -> Json.object().put("name", "Calendar " + i);
        assertThat(user.call("Calendar/set", creating(999, calendar)).path("created"))
                .hasSize(999);

        assertThat(user.call("Calendar/set", creating(1000, calendar)).path("notCreated"))
                .hasSize(1000)
                .allSatisfy(error -> assertError(error, "overQuota", "maxCalendarsInAccount"));
        assertThat(user.call("Calendar/get", "{'properties': ['name']}").path("list"))
                .hasSize(1000);
    }

    @Test
    void aUserHasTwentyPushSubscriptionsAndNoMore() {
        try (PushEndpoint endpoint = new PushEndpoint()) {
            ObjectNode subscription = endpoint.subscription("{}");
            assertThat(user.call("PushSubscription/set", creating(20, i -> subscription))
                            .path("created"))
                    .hasSize(20);

            assertThat(user.call("PushSubscription/set", creating(200, i -> subscription))
                            .path("notCreated"))
                    .hasSize(200)
                    .allSatisfy(error -> assertError(error, "overQuota", "maxPushSubscriptions"));
            assertThat(user.call("PushSubscription/get", "{}").path("list")).hasSize(20);
        }
    }

    @Test
    void theTwoThousandthOutsideRecipientIsMailedAndNineHundredMoreAreNot() throws SQLException {
        // Tomorrow too, in case midnight passes.
        sql("""
                insert into event_service.outside_recipient
                select '%s', (now() at time zone 'UTC')::date + day, 'mailto:earlier' || n || '@outside.example', 1
                from generate_series(1, 1999) as n, generate_series(0, 1) as day""".formatted(user.id()));
        String last = MailRelay.newAddress();

        assertThat(invite(List.of(last)).path("created")).hasSize(1);
        cluster.relay().awaitMail(last, 1);

        assertError(
                invite(Stream.generate(MailRelay::newAddress).limit(900).toList())
                        .at("/notCreated/k0"),
                "rateLimit",
                "maxOutsideRecipientsPerDay");
        assertThat(eventIds()).hasSize(1);
    }

    private JsonNode invite(List<String> addresses) {
        ObjectNode guests =
                numbered(addresses.size(), i -> Json.object().put("calendarAddress", "mailto:" + addresses.get(i)));
        return user.call(
                "CalendarEvent/set",
                creating(event(user, "{'title': 'Party'}").set("participants", guests))
                        .put("sendSchedulingMessages", true));
    }

    @Test
    void ofFiveHundredAlertsASecondAHundredAndTwentyFire() {
        LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
        double droppedBefore = dropped();
        create(
                user,
                event(
                                user,
                                "{'start': '%s:00', 'timeZone': 'Etc/UTC', 'recurrenceRule': {'frequency': 'secondly'}}",
                                now)
                        .set("alerts", numbered(500, i -> Terse.json("{'trigger': {'offset': 'PT0S'}}"))));

        await().atMost(PATIENCE).until(() -> dropped() >= droppedBefore + 380);

        List<JsonNode> fired = new ArrayList<>();
        try (Topics.Reader reader = cluster.kafka().topics().read(Topic.FIRED_ALERTS)) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                reader.toEnd()
                        .forEach(message -> Json.parseObject(message.value())
                                .at("/body/firings")
                                .valueStream()
                                .filter(firing -> firing.toString().contains(user.id()))
                                .forEach(fired::add));
                return fired.size() >= 120;
            });
        }
        assertThat(fired.stream().distinct()).hasSize(120);
    }

    private double dropped() {
        return Http.to(cluster.replicas(Service.ALERT_SERVICE)
                        .get(0)
                        .managementUrl()
                        .resolve("/actuator/prometheus"))
                .get()
                .text()
                .lines()
                .filter(line -> line.startsWith("kalends_alerts_dropped_total") && line.contains("rate_limit"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
