package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SharedIdentityTest extends SharedCalendar {
    private static final String TYPE = "ParticipantIdentity";

    @BeforeEach
    void shareForReading() {
        share(sharee.id(), READ);
    }

    @Test
    void aShareeHasTheirOwnIdentities() {
        JsonNode response = get(sharee, TYPE);

        assertThat(response.path("accountId").asString()).isEqualTo(owner.id());
        assertThat(response.path("list"))
                .isEqualTo(sharee.call(TYPE + "/get", "{}").path("list"));
    }

    @Test
    void aDelegateThroughAGroupHasOnlyTheOwners() {
        String before = get(sharee, TYPE).path("state").asString();

        administer(owner.id(), "{'delegates': ['%s']}", group(group(sharee.id())));

        assertThat(get(sharee, TYPE).path("list")).isEqualTo(get(owner, TYPE).path("list"));
        assertThat(type(sharee.error(TYPE + "/changes", "{'accountId': '%s', 'sinceState': '%s'}", owner.id(), before)))
                .isEqualTo("cannotCalculateChanges");
    }

    @Test
    void beingADelegateGivesNoRights() {
        User delegate = system.newUser();
        administer(owner.id(), "{'delegates': ['%s']}", delegate.id());

        assertNoAccess(delegate);
    }

    @Test
    void aDelegateCannotChangeThem() {
        administer(owner.id(), "{'delegates': ['%s']}", sharee.id());
        JsonNode before = get(owner, TYPE);
        String id = before.at("/list/0/id").asString();

        JsonNode result = sharee.call(TYPE + "/set", """
                {'accountId': '%s', 'create': {'k': {'calendarAddress': 'mailto:%s'}}, 'update': {'%s': {'name': 'Me'}},
                 'destroy': ['%s']}""", owner.id(), owner.email(), id, id);

        assertThat(result.findValuesAsString("type")).containsExactly("forbidden", "forbidden", "forbidden");
        assertThat(get(owner, TYPE)).isEqualTo(before);
    }

    @Test
    void changesAndPushesFollowTheUsersOwnIdentitiesAndNotTheOwners() {
        subscribe(sharee);
        String before = get(sharee, TYPE).path("state").asString();

        owner.create(TYPE, "{'calendarAddress': 'mailto:%s'}", owner.email());
        String own = sharee.create(TYPE, "{'calendarAddress': 'mailto:%s'}", sharee.email());

        assertThat(strings(sharee.call(TYPE + "/changes", "{'accountId': '%s', 'sinceState': '%s'}", owner.id(), before)
                        .path("created")))
                .containsExactly(own);
        assertThat(pushedWith(sharee, owner.id(), TYPE)).containsExactly(sharee.id());
    }

    @Test
    void becomingADelegateIsPushed() {
        subscribe(sharee);

        administer(owner.id(), "{'delegates': ['%s']}", sharee.id());

        assertThat(pushedWith(sharee, owner.id(), TYPE)).containsExactly(sharee.id());
    }
}
