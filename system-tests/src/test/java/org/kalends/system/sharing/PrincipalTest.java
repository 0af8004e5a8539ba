package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class PrincipalTest extends SharedCalendar {
    private static final String CALENDARS = "/capabilities/urn:ietf:params:jmap:calendars";
    private static final String HOURS = "[{'days': ['mo', 'fr'], 'start': '09:00', 'end': '17:30'}]";

    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void everyoneSeesTheDirectory() {
        administer(
                owner.id(),
                "{'name': 'Olga', 'description': 'Sales', 'timeZone': 'Asia/Tokyo', 'workingHours': %s}",
                HOURS);

        assertThat(principal(sharee, owner.id())).isEqualTo(Terse.json("""
                {'id': '%s', 'type': 'individual', 'name': 'Olga', 'description': 'Sales', 'email': '%s',
                 'timeZone': 'Asia/Tokyo', 'workingHours': %s, 'accounts': null,
                 'capabilities': {'urn:ietf:params:jmap:calendars':
                   {'accountId': null, 'mayGetAvailability': true, 'mayShareWith': true, 'calendarAddress': 'mailto:%2$s'},
                  'urn:ietf:params:jmap:tasks':
                   {'accountId': null, 'account': null, 'mayShareWith': true, 'sendTo': {'imip': 'mailto:%2$s'}}}}""", owner.id(), owner.email(), HOURS));
    }

    @Test
    void aPrincipalWithoutAnEmailHasNoCalendarAddress() {
        assertThat(principal(sharee, group()).at(CALENDARS + "/calendarAddress").isNull())
                .isTrue();
    }

    @Test
    void onesOwnPrincipalHasTheSessionsAccount() {
        JsonNode own = principal(owner, owner.id());

        assertThat(own.path("accounts")).isEqualTo(owner.session().path("accounts"));
        assertThat(own.at(CALENDARS + "/mayShareWith").asBoolean()).isFalse();
    }

    @Test
    void anAccountShowsBeforeSubscribingButNotForFreeBusy() {
        share(sharee.id(), FREE_BUSY);
        assertThat(principal(sharee, owner.id()).path("accounts").isNull()).isTrue();

        share(sharee.id(), READ);
        JsonNode principal = principal(sharee, owner.id());

        subscribe(sharee);
        assertThat(principal.at(CALENDARS + "/accountId").asString()).isEqualTo(owner.id());
        assertThat(principal.at("/accounts/" + owner.id()))
                .isEqualTo(sharee.session().requiredAt("/accounts/" + owner.id()));
    }

    @Test
    void withoutFreeBusyForEveryoneAvailabilityNeedsAGrant() {
        system.restart(Service.CALENDAR_SERVICE, Map.of("kalends.sharing.free-busy-for-everyone", "false"));
        String may = CALENDARS + "/mayGetAvailability";
        share(sharee.id(), READ);
        assertThat(principal(sharee, owner.id()).at(may).asBoolean()).isFalse();
        assertThat(principal(owner, owner.id()).at(may).asBoolean()).isTrue();

        share(group(sharee.id()), FREE_BUSY);

        assertThat(principal(sharee, owner.id()).at(may).asBoolean()).isTrue();
    }

    @Test
    void principalsAreOnlyInOnesOwnAccount() {
        assertThat(type(sharee.error("Principal/get", "{'accountId': '%s'}", owner.id())))
                .isEqualTo("accountNotFound");
        share(sharee.id(), READ);

        assertThat(Stream.of("Principal/get", "Principal/set", "ShareNotification/query", "ShareNotification/set")
                        .map(method -> type(sharee.error(method, "{'accountId': '%s'}", owner.id()))))
                .containsOnly("accountNotSupportedByMethod");
    }

    @Test
    void changesFollowTheDirectory() {
        String doomed = group();
        String state = principalState(sharee);

        String added = group();
        administer(owner.id(), "{'name': 'Olga'}");
        delete(doomed);

        JsonNode changes = sharee.call("Principal/changes", "{'sinceState': '%s'}", state);
        assertThat(changes.path("accountId").asString()).isEqualTo(sharee.id());
        assertThat(Stream.of("created", "updated", "destroyed").map(name -> strings(changes.path(name))))
                .containsExactly(List.of(added), List.of(owner.id()), List.of(doomed));
    }

    @Test
    void gainingAnAccountUpdatesItsPrincipalForThatUserAlone() {
        String group = group();
        share(group, READ);
        administer(group, "{'name': 'Renamed'}");
        String state = principalState(sharee);

        administer(group, "{'members': ['%s']}", sharee.id());
        assertThat(strings(sharee.call("Principal/changes", "{'sinceState': '%s'}", state)
                        .path("updated")))
                .contains(owner.id());

        String ownersState = principalState(owner);
        share(group, "null");
        assertThat(pushedWith(sharee, sharee.id(), "Principal")).containsExactly(sharee.id());
        assertThat(principalState(owner)).isEqualTo(ownersState);
    }

    @Test
    void aUserChangesTheirOwnProfile() {
        JsonNode profile = Terse.json(
                "{'name': 'Olga', 'description': 'Sales', 'timeZone': 'Asia/Tokyo', 'workingHours': %s}", HOURS);

        assertThat(setOwn("%s", profile).path("updated").has(owner.id())).isTrue();

        assertThat(principal(sharee, owner.id()).asObject().retain(profile.propertyNames()))
                .isEqualTo(profile);
        assertThat(get(owner, "ParticipantIdentity").at("/list/0/name").asString())
                .isEqualTo("Olga");
    }

    @Test
    void everyOtherChangeIsForbidden() {
        JsonNode result = owner.call("Principal/set", """
                {'create': {'k': {'name': 'New'}}, 'update': {'%s': {'name': 'Mine'}, '%s': {'email': 'boss@example.com'}},
                 'destroy': ['%s']}""", sharee.id(), owner.id(), owner.id());

        assertThat(result.findValuesAsString("type")).hasSize(4).containsOnly("forbidden");
        assertThat(setOwn("{'type': {}}").findValuesAsString("type")).containsExactly("forbidden");
        assertThat(result.path("newState")).isEqualTo(result.path("oldState"));
    }

    @Test
    void everyBadValueIsNamed() {
        JsonNode result = setOwn("""
                {'name': ' ', 'description': 5, 'timeZone': 'Mars', 'disabled': true, 'accounts': {},
                 'workingHours': [{'days': ['mo', 'mo'], 'start': '24:00', 'end': '17:00', 'x': 1}]}""");

        assertThat(strings(result.at("/notUpdated/" + owner.id() + "/properties")))
                .containsExactlyInAnyOrder(
                        "name",
                        "description",
                        "timeZone",
                        "disabled",
                        "accounts",
                        "workingHours/0/days",
                        "workingHours/0/start",
                        "workingHours/0/x");
    }

    @Test
    void workingHoursNeedTheirCapabilityAndSurviveWithoutIt() {
        setOwn("{'workingHours': %s}", HOURS);

        JsonNode responses = owner.request("""
                {'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:principals'], 'methodCalls': [
                 ['Principal/get', {'ids': ['%1$s']}, '0'],
                 ['Principal/get', {'ids': [], 'properties': ['workingHours']}, '1'],
                 ['Principal/set', {'update': {'%1$s': {'workingHours': %2$s}}}, '2'],
                 ['Principal/set', {'update': {'%1$s': {'name': 'Olga'}}}, '3']]}""", owner.id(), HOURS).path("methodResponses");

        assertThat(responses.requiredAt("/0/1/list/0").has("workingHours")).isFalse();
        assertThat(type(responses.at("/1/1"))).isEqualTo("invalidArguments");
        assertThat(type(responses.at("/2/1/notUpdated/" + owner.id()))).isEqualTo("invalidProperties");
        assertThat(responses.at("/3/1/updated").has(owner.id())).isTrue();
        assertThat(principal(owner, owner.id()).path("workingHours")).isEqualTo(Terse.json(HOURS));
    }

    @Test
    void eachFilterMatchesWhatItNames() {
        String tag = UUID.randomUUID().toString();
        administer(
                owner.id(), "{'name': 'Émile %s', 'aliases': ['%s@example.org'], 'timeZone': 'Asia/Tokyo'}", tag, tag);
        String group = group();
        administer(group, "{'description': 'About %s'}", tag);
        share(sharee.id(), READ);

        assertThat(query("{'name': 'éMILE %s'}", tag)).containsExactly(owner.id());
        assertThat(query("{'email': '%s'}", owner.email().substring(2, 40))).containsExactly(owner.id());
        assertThat(query("{'text': '%s'}", tag)).containsExactly(owner.id(), group);
        assertThat(query("{'text': '%s', 'type': 'group'}", tag)).containsExactly(group);
        assertThat(query("{'text': '%s', 'timeZone': 'Asia/Tokyo'}", tag)).containsExactly(owner.id());
        assertThat(query("{'accountIds': ['%s', '%s', '%s']}", owner.id(), sharee.id(), group))
                .containsExactly(owner.id(), sharee.id());
        assertThat(query("{'calendarAddress': 'MAILTO:%s@example.org'}", tag)).containsExactly(owner.id());
        assertThat(query("{'calendarAddress': 'no uri'}")).isEmpty();
        assertThat(query("{'name': '%%%s'}", tag)).isEmpty();
        assertThat(type(sharee.error("Principal/query", "{'filter': {'members': []}}")))
                .isEqualTo("unsupportedFilter");
    }

    @Test
    void queryChangesMoveARenamedPrincipal() {
        String tag = UUID.randomUUID().toString();
        administer(owner.id(), "{'name': 'B %s'}", tag);
        administer(sharee.id(), "{'name': 'a %s'}", tag);
        String query = "'filter': {'name': '" + tag + "'}, 'sort': [{'property': 'name'}]";
        JsonNode first = sharee.call("Principal/query", "{%s}", query);
        assertThat(strings(first.path("ids"))).containsExactly(sharee.id(), owner.id());

        administer(sharee.id(), "{'name': 'c %s'}", tag);

        JsonNode changes =
                sharee.call("Principal/queryChanges", "{%s, 'sinceQueryState': %s}", query, first.path("queryState"));
        assertThat(strings(changes.path("removed"))).containsExactly(sharee.id());
        assertThat(changes.path("added")).isEqualTo(Terse.json("[{'id': '%s', 'index': 1}]", sharee.id()));
    }

    private List<String> query(String filter, Object... values) {
        return strings(sharee.call("Principal/query", "{'filter': " + filter + "}", values)
                .path("ids"));
    }

    private JsonNode setOwn(String patch, Object... values) {
        return owner.call("Principal/set", "{'update': {'" + owner.id() + "': " + patch + "}}", values);
    }

    private static JsonNode principal(User user, String id) {
        return user.call("Principal/get", "{'ids': ['%s']}", id).requiredAt("/list/0");
    }

    private static String principalState(User user) {
        return user.call("Principal/get", "{'ids': []}").path("state").asString();
    }
}
