package org.kalends.system.tasklists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.kalends.system.calendar.Sql;

class FirstTaskListTest extends TaskListFixture {
    @Test
    void aPersonFromAnEarlierReleaseGetsAnInboxThatTakesTasks() throws SQLException {
        String before = set(owner, "'destroy': ['%s', '%s']", inbox(), list)
                .path("newState")
                .asString();

        asAfterAnUpgrade(owner.id());

        assertThat(get(owner, "TaskList").findValuesAsString("role")).containsExactly("inbox");
        assertThat(strings(owner.call("TaskList/changes", "{'sinceState': '%s'}", before)
                        .path("created")))
                .containsExactly(inbox());
        await().until(() -> owner.call("Task/set", "{'create': {'k': {'taskListId': '%s'}}}", inbox())
                .path("created")
                .has("k"));
    }

    @Test
    void oneWhoHasMadeAnInboxMeanwhileGetsNoSecond() throws SQLException {
        asAfterAnUpgrade(owner.id());

        assertThat(ids(owner, "TaskList")).hasSize(2);
    }

    @Test
    void aRoomGetsNone() throws SQLException {
        String room = system.admin("/admin/principals")
                .json("{'type': 'location', 'name': 'Attic'}")
                .post()
                .expect(201)
                .json()
                .path("id")
                .asString();

        asAfterAnUpgrade(room);

        assertThat(Sql.run("select kind from calendar_service.collection where account_id = ?", room))
                .containsExactly("calendar");
    }

    private static void asAfterAnUpgrade(String id) throws SQLException {
        Sql.run("update calendar_service.principal set awaits_tasks = default where id = ?", id);
        await().until(() -> Sql.run("select id from calendar_service.principal where id = ? and awaits_tasks", id)
                .isEmpty());
    }
}
