package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ParticipantIdentityTest extends CalendarAccount {
    private final String first = ids("ParticipantIdentity").get(0);
    private final String own = "mailto:" + user.email();

    @Test
    void aNewUserHasADefaultIdentity() {
        String name = user.email().substring(0, user.email().indexOf('@'));

        assertThat(user.call("ParticipantIdentity/get", "{}").get("list"))
                .isEqualTo(json(
                        "[{'id': '%s', 'name': '%s', 'calendarAddress': '%s', 'isDefault': true}]", first, name, own));
    }

    @Test
    void aCreateReportsTheDefaults() {
        JsonNode created =
                identities("{'create': {'a': {'calendarAddress': '%s'}}}", own).at("/created/a");

        assertThat(created).isEqualTo(json("{'id': %s, 'name': '', 'isDefault': false}", created.get("id")));
    }

    @Test
    void anAliasMayBeClaimedInAnyEquivalentSpellingWhichIsKept() {
        String alias = "alias-" + user.email();
        system.admin("/admin/principals/" + user.id())
                .json("{'aliases': ['%s']}", alias)
                .patch()
                .expect(200);
        String spelt = "MAILTO:%61" + alias.substring(1).toUpperCase(Locale.ROOT);

        String id = user.create("ParticipantIdentity", "{'calendarAddress': '%s'}", spelt);

        assertThat(user.call("ParticipantIdentity/get", "{'ids': ['%s']}", id)
                        .at("/list/0/calendarAddress")
                        .asString())
                .isEqualTo(spelt);
    }

    @Test
    void anotherUsersAddressIsForbidden() {
        JsonNode result = identities("""
                {'create': {'a': {'calendarAddress': 'mailto:%1$s'}}, 'update': {'%2$s': {'calendarAddress': 'mailto:%1$s'}}}""", system.newUser().email(), first);

        assertThat(type(result.at("/notCreated/a"))).isEqualTo("forbidden");
        assertThat(type(result.at("/notUpdated/" + first))).isEqualTo("forbidden");
    }

    @Test
    void everyInvalidPropertyIsListed() {
        JsonNode result = identities("""
                {'create': {'a': {'name': 1, 'calendarAddress': '%s', 'isDefault': true, 'sendTo': {}}, 'b': {}}}""", user.email());

        assertThat(invalidProperties(result.at("/notCreated/a")))
                .containsExactlyInAnyOrder("name", "calendarAddress", "isDefault", "sendTo");
        assertThat(invalidProperties(result.at("/notCreated/b"))).containsExactly("calendarAddress");
    }

    @Test
    void anUpdateReadsBackAndIsSynced() {
        JsonNode result = identities("{'update': {'%s': {'name': 'Jane'}}}", first);

        assertThat(user.call("ParticipantIdentity/get", "{}").at("/list/0/name").asString())
                .isEqualTo("Jane");
        JsonNode changes = user.call("ParticipantIdentity/changes", "{'sinceState': %s}", result.get("oldState"));
        assertThat(strings(changes.get("updated"))).containsExactly(first);
    }

    @Test
    void aNewIdentityCanBecomeTheDefault() {
        JsonNode result =
                identities("{'create': {'a': {'calendarAddress': '%s'}}, 'onSuccessSetIsDefault': '#a'}", own);

        assertThat(result.at("/created/a/isDefault").asBoolean()).isTrue();
        assertThat(result.get("updated")).isEqualTo(json("{'%s': {'isDefault': false}}", first));
    }

    @Test
    void destroyingTheDefaultPromotesAnother() {
        String second = user.create("ParticipantIdentity", "{'calendarAddress': '%s'}", own);

        assertThat(identities("{'destroy': ['%s']}", first).get("updated"))
                .isEqualTo(json("{'%s': {'isDefault': true}}", second));
    }

    @Test
    void anAccountHoldsAHundredIdentities() {
        ObjectNode create = creations(100);
        create.forEach(identity -> ((ObjectNode) identity).put("calendarAddress", own));

        JsonNode result = identities("{'create': %s}", create);

        assertThat(result.get("created")).hasSize(99);
        assertThat(type(result.at("/notCreated/c99"))).isEqualTo("overQuota");
    }

    private JsonNode identities(String arguments, Object... values) {
        return user.call("ParticipantIdentity/set", arguments, values);
    }
}
