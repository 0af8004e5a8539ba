package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.privacy.SharedCalendar.guest;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.directory.Right;
import tools.jackson.databind.JsonNode;

/** Draft-26 section 5.4. */
class PerUserTest extends SharedCalendar {
    private static final List<String> NAMES =
            List.of("keywords", "color", "freeBusyStatus", "useDefaultAlerts", "alerts");
    private static final String OWNERS = "'keywords': {'boring': true}, 'color': 'teal', 'freeBusyStatus': 'free', "
            + "'useDefaultAlerts': true, 'alerts': " + alerts("-PT5M");

    @BeforeEach
    void readOnlyButForTheirOwnProperties() {
        grant(reading(Right.UPDATE_PRIVATE));
    }

    @Test
    void aReaderNeverGetsTheOwners() {
        String id = owner.create(
                calendar,
                OWNERS + ", " + WEEKLY + ", 'recurrenceOverrides': {'" + SECOND_DATE + "': {'color': 'plum'}}");

        assertThat(sharee.get(id).propertyNames())
                .contains("start")
                .doesNotContainAnyElementsOf(NAMES)
                .doesNotContain("recurrenceOverrides");
        assertThat(sharee.get(secondOccurrence(id)).propertyNames())
                .contains("start")
                .doesNotContainAnyElementsOf(NAMES);
    }

    @Test
    void aReaderKeepsTheirOwnAndChangesNothingForOthers() {
        String id = owner.create(calendar, OWNERS);
        JsonNode owners = owner.get(id);
        String state = owner.state();

        sharee.update(id, "'color': 'red', 'freeBusyStatus': 'busy', 'alerts': " + alerts("-PT1H"));

        assertThat(sharee.get(id).path("color").asString()).isEqualTo("red");
        assertThat(sharee.get(id).at("/alerts/a/trigger/offset").asString()).isEqualTo("-PT1H");
        assertThat(owner.get(id)).isEqualTo(owners);
        assertThat(owner.state()).isEqualTo(state);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'useDefaultAlerts': false", "'freeBusyStatus': 'busy'", "'participants': {}"})
    void spellingOutADefaultChangesNothingForOthers(String patch) {
        String id = owner.create(calendar, "");
        JsonNode owners = owner.get(id);
        String state = owner.state();
        try {
            system.clock().advance(Duration.ofMinutes(1));
            sharee.update(id, patch);
        } finally {
            system.restore();
        }
        assertThat(owner.get(id)).isEqualTo(owners);
        assertThat(owner.state()).isEqualTo(state);
    }

    @Test
    void aReadersUpdatedIsTheirOwnInAnInvitationToo() {
        String id = owner.create(calendar, """
                'updated': '2026-01-01T00:00:00Z', 'organizerCalendarAddress': 'mailto:kim@example.org',
                'participants': {'o': %s}""".formatted(guest(owner)));
        sharee.update(id, "'useDefaultAlerts': false, 'updated': '2099-01-01T00:00:00Z'");
        assertThat(updated(owner, id)).isEqualTo("2026-01-01T00:00:00Z");
        assertThat(updated(sharee, id)).isEqualTo("2099-01-01T00:00:00Z");
    }

    @Test
    void theOwnersOwnChangesDoNotMoveAShareesState() {
        String id = owner.create(calendar, "");
        String state = sharee.state();

        owner.update(id, OWNERS);

        assertThat(sharee.state()).isEqualTo(state);
    }

    @Test
    void aUsersOwnChangeReachesTheirOtherClients() {
        String id = owner.create(calendar, "");
        String state = sharee.state();

        sharee.update(id, "'color': 'red'");

        assertThat(Seat.texts(sharee.changes(state).path("updated"))).containsExactly(id);
    }

    @Test
    void theyAreKeptForOneOccurrenceThroughOthersEdits() {
        String id = owner.create(calendar, WEEKLY);
        sharee.update(secondOccurrence(id), "'color': 'red'");
        assertThat(owner.get(id).has("recurrenceOverrides")).isFalse();

        owner.update(secondOccurrence(id), "'title': 'Moved', 'color': 'teal'");

        assertThat(sharee.get(id).path("recurrenceOverrides").path(SECOND_DATE).toString())
                .contains("red", "Moved")
                .doesNotContain("teal");
    }

    @Test
    void aShareesOverrideDoesNotBringBackARemovedDate() {
        String id = owner.create(calendar, WEEKLY);
        sharee.update(secondOccurrence(id), "'color': 'red'");

        owner.update(id, "'start': '2027-03-02T09:00:00'");

        assertThat(sharee.get(secondOccurrence(id)).isMissingNode()).isTrue();
    }

    @Test
    void aWritersEditLeavesTheOwners() {
        grant(WRITER);
        String id = owner.create(
                calendar,
                OWNERS + ", " + WEEKLY + ", 'recurrenceOverrides': {'" + SECOND_DATE + "': {'color': 'plum'}}");

        sharee.update(id, "'title': 'New', 'alerts': null, 'recurrenceOverrides': null");

        assertThat(owner.get(id).propertyNames()).containsAll(NAMES);
        assertThat(owner.get(secondOccurrence(id)).path("color").asString()).isEqualTo("plum");
    }

    @Test
    void whatAShareeCreatesWithIsTheirs() {
        grant(WRITER);

        String id = sharee.create(calendar, OWNERS);

        assertThat(sharee.get(id).propertyNames()).containsAll(NAMES);
        assertThat(owner.get(id).propertyNames()).doesNotContainAnyElementsOf(NAMES);
    }

    @Test
    void updatedIsTheLaterOfTheirOwnAndTheEvents() {
        String id = owner.create(calendar, "");
        Instant created = updated(owner, id);
        try {
            system.clock().advance(Duration.ofMinutes(1));
            sharee.update(id, "'color': 'red'");
            assertThat(updated(owner, id)).isEqualTo(created);
            assertThat(updated(sharee, id)).isAfter(created);

            system.clock().advance(Duration.ofMinutes(1));
            owner.update(id, "'title': 'New'");
            assertThat(updated(sharee, id)).isEqualTo(updated(owner, id));
        } finally {
            system.restore();
        }
    }

    @Test
    void eachUserFindsTheirOwnKeywordsAlone() {
        String id = owner.create(calendar, OWNERS);
        sharee.update(id, "'keywords': {'exciting': true}");

        assertThat(List.of(sharee.query("'text': 'exciting'"), owner.query("'text': 'boring'")))
                .containsOnly(List.of(id));
        assertThat(List.of(owner.query("'text': 'exciting'"), sharee.query("'text': 'boring'")))
                .containsOnly(List.of());
    }

    @Test
    void theOwnersAlarmsDoNotShowThroughICalendar() {
        String id = owner.create(calendar, """
                'iCalendar': {'name': 'vevent', 'components': [['valarm', [['summary', {}, 'text', 'Take the pills']], []]]}""");

        assertThat(sharee.call("CalendarEvent/get", "'ids': ['%s'], 'properties': ['iCalendar']", id)
                        .toString())
                .contains(id)
                .doesNotContain("pills");
    }

    @Test
    void aDeletedUsersPropertiesLeaveOtherAccounts() {
        sharee.updateCalendar(calendar, "'isSubscribed': true");
        sharee.update(owner.create(calendar, ""), "'color': 'red'");
        String left = """
                select (select count(*) from event_service.calendar_object_user where account_id = '%1$s')
                     + (select count(*) from event_service.notification where account_id = '%1$s')""".formatted(owner.accountId());
        assertThat(count(left)).isEqualTo(2);

        system.admin("/admin/principals/" + sharee.user().id()).delete().expect(204);

        await().atMost(Duration.ofSeconds(30)).until(() -> count(left) == 0);
    }

    private long count(String query) {
        try (Connection connection = system.database();
                PreparedStatement statement = connection.prepareStatement(query);
                ResultSet row = statement.executeQuery()) {
            row.next();
            return row.getLong(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Instant updated(Seat seat, String id) {
        return Instant.parse(seat.get(id).path("updated").asString());
    }
}
