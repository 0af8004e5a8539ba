package org.kalends.process.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.kalends.process.cluster.Cluster;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** How far back /changes reaches. The changes are made now, and their dates are then set back. */
abstract class HistoryLimit extends LimitFixture {
    private final Aged aged;

    record Aged(User owner, String beforeOld, String beforeRecent, String recentId) {}

    HistoryLimit(Aged aged) {
        this.aged = aged;
    }

    /** History is pruned once a minute. */
    static Aged age() throws SQLException {
        User owner = Cluster.shared().newUser();
        JsonNode old = owner.call("CalendarEvent/set", creating(event(owner, "{}")));
        String recentId = create(owner, event(owner, "{}"));
        sql("""
                update event_service.change_log
                set changed_at = now() - case record_id when '%s' then interval '2159 hours' else interval '3 years' end
                where account_id = '%s'""".formatted(recentId, owner.id()));
        return new Aged(
                owner, old.path("oldState").asString(), old.path("newState").asString(), recentId);
    }

    @Test
    void changesReachBackNinetyDaysAndNotThreeYears() {
        String since = "{'sinceState': '%s'}";

        await().atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertError(
                        aged.owner().error("CalendarEvent/changes", since, aged.beforeOld()),
                        "cannotCalculateChanges",
                        "change history"));

        assertThat(aged.owner()
                        .call("CalendarEvent/changes", since, aged.beforeRecent())
                        .path("created"))
                .map(JsonNode::asString)
                .containsExactly(aged.recentId());
    }
}
