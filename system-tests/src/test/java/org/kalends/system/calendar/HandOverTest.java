package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class HandOverTest extends CalendarAccount {
    @Test
    void aNewCalendarTakesAnEventInTheSameRequest() {
        JsonNode response = user.request(
                "[['Calendar/set', {'create': %s}, '0'], ['CalendarEvent/set', {'create': {'e': %s}}, '1']]",
                creations(1), EVENT.formatted("#c0"));

        assertThat(user.call("CalendarEvent/get", "{}")
                        .at("/list/0/calendarIds")
                        .propertyNames())
                .containsExactly(
                        response.at("/methodResponses/0/1/created/c0/id").asString());
    }

    @Test
    void everyPageOfALargeChangeIsHandedOverBeforeTheAnswer() throws SQLException {
        set("{'create': %s}", creations(600));

        assertThat(Sql.run("select handed_over from calendar_service.directory_record where account_id = ?", user.id()))
                .hasSize(604)
                .containsOnly("t");
        assertThat(records("event_service")).isEqualTo(records("calendar_service"));
    }

    @Test
    void aLostCopyIsRebuiltFromTheSnapshotWithItsTombstones() throws SQLException {
        ObjectNode large = creations(40);
        large.forEachEntry((key, calendar) -> ((ObjectNode) calendar)
                .set(
                        "defaultAlertsWithTime",
                        Terse.json(
                                "{'%s': {'trigger': {'offset': 'PT0S'}, 'example.com:note': '%s'}}",
                                key, "x".repeat(60_000))));
        assertThat(set("{'create': %s, 'destroy': ['%s']}", large, user.defaultCalendarId())
                        .get("created"))
                .hasSize(40);
        await().until(() -> Sql.run("select id from calendar_service.outbox").isEmpty());

        Sql.run("delete from event_service.directory_record where account_id = ?", user.id());
        Sql.run("delete from event_service.directory_snapshot");

        await().atMost(Duration.ofMinutes(1))
                .until(() -> !Sql.run("select 1 from event_service.directory_snapshot")
                        .isEmpty());
        assertThat(records("event_service")).hasSize(44).isEqualTo(records("calendar_service"));
    }

    @Test
    void everyVersionFollowsOnKafkaWithWhatEventServiceActsOn() {
        String id = newCalendar();

        set("{'update': {'%s': {'timeZone': 'Asia/Tokyo', 'includeInAvailability': 'none'}}}", id);

        assertThat(onKafka(id, 2).get("entity")).isEqualTo(Terse.json("""
                {'@type': 'Calendar', 'isDefault': false, 'shareWith': {}, 'description': null,
                 'owner': {'name': 'Work', 'color': null, 'isSubscribed': true,
                 'timeZone': 'Asia/Tokyo', 'includeInAvailability': 'none', 'defaultAlertsWithTime': {}, 'defaultAlertsWithoutTime': {}}}"""));
    }

    @Test
    void aDeletedPrincipalLeavesOnlyTombstones() throws SQLException {
        user.create("CalendarEvent", EVENT, user.defaultCalendarId());

        system.admin("/admin/principals/" + user.id()).delete().expect(204);

        assertThat(records("calendar_service")).hasSize(4).allMatch(record -> record.endsWith(" 2 tombstone"));
        assertThat(onKafka(user.id(), 2).get("entity").isNull()).isTrue();
        for (String table : List.of("collection", "participant_identity", "change_log")) {
            assertThat(Sql.run("select 1 from calendar_service." + table + " where account_id = ?", user.id()))
                    .isEmpty();
        }
    }

    private JsonNode onKafka(String id, int version) {
        String message = system.kafka()
                .await("kalends.directory.v1", each -> {
                    JsonNode body = Json.parseObject(each.value()).path("body");
                    return body.path("id").asString().equals(id)
                            && body.path("version").asInt() == version;
                })
                .value();
        return Json.parseObject(message).get("body");
    }

    private List<String> records(String schema) throws SQLException {
        return Sql.run(
                "select concat_ws(' ', id, version, case when entity is null then 'tombstone' end) from " + schema
                        + ".directory_record where account_id = ? order by id",
                user.id());
    }
}
