package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

class AuditTest extends SharedCalendar {
    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void aPrincipalsLifeIsRecordedWithoutItsSecrets() {
        String path = "/admin/principals/" + owner.id() + "/app-passwords";
        JsonNode made =
                system.admin(path).json("{'name': 'Phone'}").post().expect(201).json();
        system.admin(path + "/" + made.path("id").asString()).delete().expect(204);
        administer(owner.id(), "{'timeZone': 'Asia/Tokyo', 'delegates': ['%s'], 'password': null}", sharee.id());
        delete(owner.id());

        JsonNode entries = page("principal=" + owner.id()).path("entries");

        assertThat(entries.findValuesAsString("action"))
                .containsExactly(
                        "principalDeleted",
                        "passwordRemoved",
                        "principalChanged",
                        "appPasswordRevoked",
                        "appPasswordAdded",
                        "passwordSet",
                        "principalAdded");
        assertThat(entries.findValuesAsString("kind")).containsOnly("administrator");
        assertThat(entries.at("/2/details"))
                .isEqualTo(Terse.json(
                        "{'timeZone': {'from': null, 'to': 'Asia/Tokyo'}, 'delegates': {'added': ['%s'], 'removed': []}}",
                        sharee.id()));
        assertThat(entries.toString())
                .doesNotContain(owner.password(), made.path("secret").asString(), "bcrypt");
    }

    @Test
    void aShareNamesWhoMadeIt() {
        String group = group();
        share(sharee.id(), READ_AND_SHARE);

        update(sharee, "{'shareWith/%s': %s}", group, READ);

        assertThat(page("principal=" + sharee.id()).at("/entries/0").asObject().without(List.of("id", "at")))
                .isEqualTo(Terse.json("""
                {'actor': {'kind': 'user', 'principalId': '%s'}, 'action': 'sharingChanged', 'principalId': '%s',
                 'details': {'objectType': 'Calendar', 'objectId': '%s', 'shareWith': {'%s': {'from': null, 'to': ['mayReadItems']}}}}""", sharee.id(), owner.id(), calendar, group));
    }

    @Test
    void aUsersOwnChangeOfNameIsRecorded() {
        owner.call("Principal/set", "{'update': {'%s': {'name': 'The Boss'}}}", owner.id());

        JsonNode entry = page("limit=1").at("/entries/0");

        assertThat(entry.at("/actor/principalId").asString()).isEqualTo(owner.id());
        assertThat(entry.at("/details/name/to").asString()).isEqualTo("The Boss");
    }

    @Test
    void whatIsRefusedOrChangesNothingIsNotRecorded() {
        JsonNode before = page("limit=1");

        refused(owner, "{'shareWith': {'pnobody': {}}}");
        update(owner, "{'color': 'blue'}");
        administer(owner.id(), "{}");
        system.admin("/admin/principals/" + owner.id())
                .json("{'email': '%s'}", sharee.email())
                .patch()
                .expect(409);

        assertThat(page("limit=1")).isEqualTo(before);
    }

    @Test
    void pagesJoinUp() {
        share(sharee.id(), READ);
        String query = "principal=" + owner.id();

        JsonNode first = page(query + "&limit=2");
        JsonNode last = page(query + "&limit=2&before=" + first.path("next"));

        assertThat(last.path("next").isNull()).isTrue();
        assertThat(first.path("entries").asArray().addAll(last.path("entries").asArray()))
                .hasSize(3)
                .isEqualTo(page(query).path("entries"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"limit=0", "limit=1001", "before=x", "before=99999999999999999999", "principal=a.b", "actor=p1"})
    void aBadQueryIsRefused(String query) {
        assertThat(strings(system.admin("/admin/audit?" + query)
                        .get()
                        .expect(400)
                        .json()
                        .path("properties")))
                .containsExactly(query.substring(0, query.indexOf('=')));
    }

    @Test
    void aUserCannotReadIt() {
        owner.http("/admin/audit").get().expect(401);
    }

    @Test
    void oldEntriesAreDeleted() {
        system.restart(
                Service.CALENDAR_SERVICE,
                Map.of("kalends.audit.keep-for", "1h", "kalends.store.clean-up-interval", "200ms"));
        system.clock().advance(Duration.ofHours(2));
        share(sharee.id(), READ);

        await().until(() ->
                page("principal=" + owner.id()).findValuesAsString("action").equals(List.of("sharingChanged")));
    }

    private JsonNode page(String query) {
        return system.admin("/admin/audit?" + query).get().expect(200).json();
    }
}
