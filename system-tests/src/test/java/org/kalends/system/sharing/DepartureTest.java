package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.calendar.Sql;
import org.kalends.system.calendar.Together;
import org.kalends.system.harness.User;

class DepartureTest extends SharedCalendar {
    @Test
    void aDeletedShareeLeavesNoGrantSettingOrNotification() throws SQLException {
        share(sharee.id(), READ);
        subscribe(sharee);
        String state = state(owner);

        delete(sharee.id());

        assertThat(seenBy(owner).path("shareWith").isNull()).isTrue();
        assertThat(strings(changes(owner, state).path("updated"))).containsExactly(calendar);
        for (String table :
                List.of("collection", "collection_user", "collection_grant", "share_notification", "change_scope")) {
            assertThat(Sql.run(
                            "select 1 from calendar_service." + table + " t where position(? in t::text) > 0",
                            sharee.id()))
                    .as(table)
                    .isEmpty();
        }
        assertThat(copiedRecordsNaming(sharee.id())).isEmpty();
    }

    @Test
    void settingsThatOutlastedAShareGoWithTheirUser() throws SQLException {
        share(sharee.id(), READ);
        subscribe(sharee);
        share(sharee.id(), "null");
        assertThat(copiedRecordsNaming(sharee.id())).hasSize(1);

        delete(sharee.id());

        assertThat(copiedRecordsNaming(sharee.id())).isEmpty();
    }

    @Test
    void aDestroyedCalendarTakesItsShareesSettingsWithIt() throws SQLException {
        share(sharee.id(), READ);
        subscribe(sharee);

        set(owner, "'destroy': ['%s']", calendar);

        assertThat(copiedRecordsNaming(sharee.id())).isEmpty();
    }

    @Test
    void aDeletedGroupTakesItsGrantsWithIt() {
        String group = group(sharee.id());
        share(group, READ);

        delete(group);

        assertNoAccess(sharee);
        assertThat(seenBy(owner).path("shareWith").isNull()).isTrue();
        assertThat(notifications(sharee))
                .extracting(each -> each.path("newRights").isNull())
                .containsExactly(false, true);
    }

    @Test
    void theShareesOfADeletedOwnerAreTold() {
        share(sharee.id(), READ);
        subscribe(sharee);

        delete(owner.id());

        assertNoAccess(sharee);
        assertThat(notifications(sharee))
                .extracting(each -> each.path("newRights").isNull())
                .containsExactly(false, true);
    }

    @Test
    void aDisabledShareeIsLockedOutAndADisabledOwnersCalendarStaysShared() {
        User third = system.newUser();
        share(group(sharee.id(), third.id()), READ);
        subscribe(sharee);

        administer(sharee.id(), "{'disabled': true}");
        administer(owner.id(), "{'disabled': true}");

        sharee.http("/.well-known/jmap").get().expect(401);
        assertThat(seenBy(third).path("name").asString()).isEqualTo("Work");
    }

    @Test
    void sharingWithSomeoneAsTheyAreDeletedLeavesNoGrant() {
        Together.run(
                7,
                n -> n == 3
                        ? system.admin("/admin/principals/" + sharee.id())
                                .delete()
                                .expect(204)
                        : set(owner, "'create': {'k': {'name': 'New', 'shareWith': {'%s': %s}}}", sharee.id(), READ));

        assertThat(get(owner, "Calendar").toString()).doesNotContain(sharee.id());
    }

    private static List<String> copiedRecordsNaming(String id) throws SQLException {
        return Sql.run("select id from event_service.directory_record where position(? in entity::text) > 0", id);
    }
}
