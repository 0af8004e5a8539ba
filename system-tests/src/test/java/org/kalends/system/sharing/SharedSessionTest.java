package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

class SharedSessionTest extends SharedCalendar {
    private static final String PRINCIPALS = "urn:ietf:params:jmap:principals";

    @Test
    void theOwnAccountHoldsThePrincipals() {
        JsonNode session = owner.session();
        JsonNode supported = session.path("accounts").path(owner.id()).path("accountCapabilities");

        assertThat(session.path("capabilities").propertyNames())
                .contains(PRINCIPALS, "urn:kalends:jmap:scheduling")
                .doesNotContain(PRINCIPALS + ":owner", "urn:ietf:params:jmap:calendarprincipals");
        assertThat(session.path("primaryAccounts").path(PRINCIPALS).asString()).isEqualTo(owner.id());
        assertThat(supported.path(PRINCIPALS)).isEqualTo(Terse.json("{'currentUserPrincipalId': '%s'}", owner.id()));
        assertThat(supported.path(PRINCIPALS + ":owner").path("principalId").asString())
                .isEqualTo(owner.id());
    }

    @Test
    void aSharedAccountIsListedOnceSubscribed() {
        share(sharee.id(), READ);
        assertThat(accounts()).containsExactly(sharee.id());

        subscribe(sharee);

        assertThat(accounts()).containsExactly(sharee.id(), owner.id());
        JsonNode account = sharee.session().path("accounts").path(owner.id());
        JsonNode supported = account.asObject().remove("accountCapabilities");
        assertThat(account)
                .isEqualTo(Terse.json("{'name': '%s', 'isPersonal': false, 'isReadOnly': false}", owner.email()));
        assertThat(supported.has(PRINCIPALS)).isFalse();
        assertThat(supported.findValuesAsString("mayCreateCalendar")).containsExactly("false");
        assertThat(supported.path(PRINCIPALS + ":owner"))
                .isEqualTo(Terse.json("{'accountIdForPrincipal': '%s', 'principalId': '%s'}", sharee.id(), owner.id()));
    }

    @Test
    void theResponseThatSubscribesHasTheNewSessionState() {
        share(sharee.id(), READ);
        JsonNode before = sharee.session().path("state");

        JsonNode response = sharee.request(
                "[['Calendar/set', {'accountId': '%s', 'update': {'%s': {'isSubscribed': true}}}, '0']]",
                owner.id(), calendar);

        assertThat(response.path("sessionState"))
                .isNotEqualTo(before)
                .isEqualTo(sharee.session().path("state"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"unsubscribed", "revoked", "freeBusy", "destroyed", "leftGroup", "ownerDeleted"})
    void anAccountLeavesTheSessionWithTheLastSubscription(String how) {
        String group = group(sharee.id());
        JsonNode alone = sharee.session().path("state");
        share(group, READ);
        subscribe(sharee);
        assertThat(accounts()).contains(owner.id());

        switch (how) {
            case "unsubscribed" -> update(sharee, "{'isSubscribed': false}");
            case "revoked" -> share(group, "null");
            case "freeBusy" -> share(group, FREE_BUSY);
            case "destroyed" -> set(owner, "'destroy': ['%s']", calendar);
            case "leftGroup" -> administer(group, "{'members': []}");
            default -> delete(owner.id());
        }

        assertThat(sharee.request("[]").path("sessionState")).isEqualTo(alone);
        assertThat(accounts()).containsExactly(sharee.id());
    }

    private List<String> accounts() {
        return List.copyOf(sharee.session().path("accounts").propertyNames());
    }
}
