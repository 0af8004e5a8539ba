package org.kalends.system.tasklists;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class AssigneeIdentityTest extends TaskListFixture {
    private static final String ASSIGNEE = "AssigneeIdentity";
    private static final String PARTICIPANT = "ParticipantIdentity";

    private final String first = ids(owner, PARTICIPANT).get(0);
    private final String sendTo = "{'imip': 'mailto:" + owner.email() + "'}";

    @Test
    void itIsTheParticipantIdentityInAnotherForm() {
        assertThat(get(owner, ASSIGNEE).path("list"))
                .containsExactly(Terse.json(
                        "{'id': '%s', 'name': %s, 'sendTo': %s}",
                        first, get(owner, PARTICIPANT).at("/list/0/name"), sendTo));
    }

    @Test
    void aChangeInEitherFormIsAChangeInBothAndIsPushedForBoth() {
        Map<String, String> before = Map.of(ASSIGNEE, state(owner, ASSIGNEE), PARTICIPANT, state(owner, PARTICIPANT));

        String second = owner.create(ASSIGNEE, "{'name': 'Sales', 'sendTo': %s}", sendTo);
        owner.call(PARTICIPANT + "/set", "{'update': {'%s': {'name': 'Jo'}}}", first);

        before.forEach((type, state) -> {
            JsonNode changes = owner.call(type + "/changes", "{'sinceState': '%s'}", state);
            assertThat(strings(changes.path("created"))).containsExactly(second);
            assertThat(strings(changes.path("updated"))).containsExactly(first);
            assertThat(get(owner, type).findValuesAsString("name")).containsExactly("Jo", "Sales");
            awaitPush(owner, type);
        });
    }

    @Test
    void theDefaultMovesUnseenWhenItIsDestroyed() {
        owner.create(ASSIGNEE, "{'sendTo': %s}", sendTo);

        assertThat(owner.call(ASSIGNEE + "/set", "{'destroy': ['%s']}", first).toString())
                .doesNotContain("isDefault");
        assertThat(get(owner, PARTICIPANT).findValuesAsString("isDefault")).containsExactly("true");
    }

    @Test
    void aUserMayClaimAnAlias() {
        system.admin("/admin/principals/" + owner.id())
                .json("{'aliases': ['a-%s']}", owner.email())
                .patch()
                .expect(200);

        owner.call(ASSIGNEE + "/set", "{'update': {'%s': {'sendTo/imip': 'mailto:a-%s'}}}", first, owner.email());

        assertThat(get(owner, PARTICIPANT).findValuesAsString("calendarAddress"))
                .containsExactly("mailto:a-" + owner.email());
    }

    @Test
    void anyOtherAddressOrMethodIsForbidden() {
        assertThat(Stream.of(
                                "{'sendTo/imip': 'mailto:boss@example.com'}",
                                "{'sendTo/web': 'https://example.com'}",
                                "{'sendTo': {'other': 'mailto:" + owner.email() + "'}}")
                        .map(patch -> type(refusal(patch))))
                .containsOnly("forbidden");
    }

    @Test
    void aMalformedIdentityIsRefusedByName() {
        for (String value : List.of(
                "null",
                "{}",
                "'mailto:a@example.com'",
                "{'imip': 1}",
                "{'imip': 'no uri'}",
                "{'i-mip': 'mailto:a@example.com'}")) {
            assertInvalid(refusal("{'sendTo': " + value + "}"), "sendTo");
        }
        assertInvalid(
                refusal("{'isDefault': true, 'calendarAddress': 'mailto:a@example.com'}"),
                "isDefault",
                "calendarAddress");
    }

    @Test
    void inASharedAccountAUserHasTheirOwnAndHearsOfChanges() {
        User sharee = sharee(READ);
        update(sharee, "{'isSubscribed': true}");

        String second = sharee.create(ASSIGNEE, "{'sendTo': {'imip': 'mailto:%s'}}", sharee.email());

        assertThat(ids(sharee, ASSIGNEE)).contains(second).doesNotContain(first);
        awaitPush(sharee, ASSIGNEE);
    }

    private JsonNode refusal(String patch) {
        return owner.call(ASSIGNEE + "/set", "{'update': {'%s': %s}}", first, patch)
                .requiredAt("/notUpdated/" + first);
    }
}
