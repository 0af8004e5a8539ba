package org.kalends.system.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class OlderSharingTest extends ClientFixture {
    private final User other = system.newUser();
    private final String entry = "shareWith/" + other.id();

    @Test
    void olderNamesOfRightsAreAcceptedFromEveryClient() {
        share(
                user,
                "{'shareWith': {'%s': {'mayAdmin': true, 'mayAddItems': true, 'mayUpdateOwn': true, 'mayRemoveOwn': true}}}",
                other.id());
        assertThat(held()).containsExactly("mayWriteOwn", "mayShare");

        share(user, "{'%s/mayAdmin': false, '%s/mayWritePrivate': true}", entry, entry);
        assertThat(held()).containsExactly("mayWriteOwn", "mayUpdatePrivate");
    }

    @Test
    void partOfARightAndAContradictionAreRefused() {
        assertThat(Stream.of("{'mayAddItems': true}", "{'mayAdmin': true, 'mayShare': false}")
                        .map(rights -> tryUpdate(
                                        user,
                                        "Calendar",
                                        user.defaultCalendarId(),
                                        "{'shareWith': {'" + other.id() + "': " + rights + "}}")
                                .findValue("properties")
                                .path(0)
                                .asString()))
                .containsExactly(entry + "/mayAddItems", entry + "/mayAdmin");
    }

    @Test
    void aClientThatSeesBothSpellingsMayChangeEither() {
        User old = client(VERSION_1);
        share(old, "{'shareWith': {'%s': {'mayReadItems': true, 'mayAdmin': true}}}", other.id());
        assertThat(old.call("Calendar/get", "{}")
                        .at("/list/0/" + entry + "/mayAdmin")
                        .asBoolean())
                .isTrue();

        share(old, "{'%s/mayAdmin': false, '%s/mayUpdatePrivate': true}", entry, entry);

        assertThat(held()).containsExactly("mayReadItems", "mayUpdatePrivate");
    }

    @Test
    void aClientOfVersion1FindsCalendarPrincipals() {
        User old = client(VERSION_1);
        JsonNode account = old.session().path("accounts").path(user.id());
        assertThat(account.findValuesAsString("accountIdForCalendarPrincipal")).containsExactly(user.id());

        JsonNode responses = old.request("""
                [['CalendarPrincipal/query', {'filter': {'email': '%s'}}, 'q'],
                 ['CalendarPrincipal/get', {'#ids': {'resultOf': 'q', 'name': 'CalendarPrincipal/query', 'path': '/ids'},
                   'properties': ['accountId', 'account', 'sendTo', 'mayGetAvailability']}, 'g']]""", user.email());

        assertThat(responses.at("/methodResponses/1/1/list"))
                .isEqualTo(Terse.json(
                        "[{'id': '%s', 'accountId': '%s', 'account': %s, 'sendTo': {'imip': 'mailto:%s'}, 'mayGetAvailability': true}]",
                        user.id(), user.id(), account, user.email()));
    }

    @Test
    void aClientOfVersion1ReadsAndDismissesCalendarShareNotifications() {
        User old = client(VERSION_1);
        String id = other.create("Calendar", "{'name': 'Work', 'shareWith': {'%s': {'mayShare': true}}}", user.id());

        JsonNode notification = old.call("CalendarShareNotification/get", "{}").at("/list/0");
        old.call("CalendarShareNotification/set", "{'destroy': [%s]}", notification.path("id"));

        assertThat(Stream.of(
                                "/calendarAccountId",
                                "/calendarId",
                                "/calendarName",
                                "/changedBy/calendarPrincipalId",
                                "/newRights/mayAdmin")
                        .map(path -> notification.at(path).asString()))
                .containsExactly(other.id(), id, "Work", other.id(), "true");
        assertThat(user.call("ShareNotification/get", "{}").path("list")).isEmpty();
    }

    @Test
    void aSharedTaskListIsNoCalendarShareNotification() {
        User old = client(VERSION_1);
        other.create("TaskList", "{'name': 'Chores', 'shareWith': {'%s': {'mayAdmin': true}}}", user.id());
        JsonNode id = user.call("ShareNotification/get", "{}").requiredAt("/list/0/id");

        assertThat(old.call("CalendarShareNotification/get", "{}").path("list")).isEmpty();
        assertThat(old.call("CalendarShareNotification/get", "{'ids': [%s]}", id)
                        .path("notFound"))
                .containsExactly(id);
        assertThat(old.call("CalendarShareNotification/query", "{'filter': {}}").path("ids"))
                .isEmpty();
    }

    private void share(User client, String patch, Object... values) {
        JsonNode response = tryUpdate(
                client,
                "Calendar",
                user.defaultCalendarId(),
                Terse.json(patch, values).toString());
        assertThat(response.path("updated")).as("%s", response).hasSize(1);
    }

    private List<String> held() {
        JsonNode rights =
                other.call("Calendar/get", "{'accountId': '%s'}", user.id()).at("/list/0/myRights");
        return rights.propertyNames().stream()
                .filter(name -> rights.path(name).asBoolean())
                .toList();
    }
}
