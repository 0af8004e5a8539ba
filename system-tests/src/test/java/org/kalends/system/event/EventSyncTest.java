package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.harness.Terse.json;
import static org.kalends.system.privacy.Seat.texts;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;

class EventSyncTest extends EventFixture {
    @AfterEach
    void cleanUp() {

        system.restore();
    }

    private String changesError(String state) {
        return user.error("CalendarEvent/changes", "{'sinceState': '%s'}", state)
                .path("type")
                .stringValue();
    }

    @Test
    void aStateChangeArrivesOnKafkaWithTheStateThatGetGives() {
        create(SINGLE);
        String state = state();
        var record =
                system.kafka().await(Topic.STATE_CHANGES, each -> each.value().contains(state));
        assertThat(record.key()).isEqualTo(user.id());
        assertThat(Json.parseObject(record.value()).path("body"))
                .isEqualTo(json("{'type': 'CalendarEvent', 'recipients': [{'principalId': '" + user.id()
                        + "', 'state': '" + state + "'}]}"));
    }

    @Test
    void aStateFromElsewhereGivesNoDelta() {
        String calendars = user.call("Calendar/get", "{}").path("state").stringValue();
        String otherUsers =
                system.newUser().call("CalendarEvent/get", "{}").path("state").stringValue();
        for (String state : List.of("", "junk", calendars, otherUsers, "1" + state(), state() + "1")) {
            assertThat(changesError(state)).as(state).isEqualTo("cannotCalculateChanges");
        }
    }

    @Test
    void aNewAddressEndsOldStatesAsItChangesIsOrigin() {
        String before = state();
        system.admin("/admin/principals/" + user.id())
                .json("{'aliases': ['new-%s']}", user.email())
                .patch()
                .expect(200);
        assertThat(changesError(before)).isEqualTo("cannotCalculateChanges");
    }

    @Test
    void aStateOlderThanTheHistoryGivesNoDeltaAndANewerOneDoes() throws SQLException {
        String tooOld = state();
        create(SINGLE);
        String kept = state();
        sql("update change_log set changed_at = changed_at - interval '91 days' where account_id = ?");
        String recent = create(SINGLE);
        system.restart(Service.EVENT_SERVICE);

        await().until(() -> number("select count(*) from change_log where account_id = ?") == 1);
        assertThat(changesError(tooOld)).isEqualTo("cannotCalculateChanges");
        assertThat(texts(user.call("CalendarEvent/changes", "{'sinceState': '%s'}", kept)
                        .path("created")))
                .containsExactly(recent);
    }
}
