package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.admin.Admin.freshEmail;
import static org.kalends.system.admin.Admin.patch;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class IdentitiesFollowTest {
    private final TestSystem system = TestSystem.shared();
    private final String alias = freshEmail();
    private final String newEmail = freshEmail();
    private final User user = system.newUser("{'name': 'Jane', 'aliases': ['" + alias + "']}");

    @Test
    void aChangedEmailMovesItsIdentity() {
        patch(user.id(), "{'email': '%s'}", newEmail).expect(200);

        assertThat(identities(user.id())).containsExactly("Jane mailto:" + newEmail + " default");
    }

    @Test
    void anEmailKeptAsAnAliasKeepsItsIdentityAndLosesTheDefault() {
        patch(user.id(), "{'email': '%s', 'aliases': ['%s']}", newEmail, user.email())
                .expect(200);

        assertThat(identities(user.id()))
                .containsExactly("Jane mailto:" + user.email(), "Jane mailto:" + newEmail + " default");
    }

    @Test
    void aRemovedAliasTakesItsIdentityAndTheChangeIsSynced() {
        JsonNode set = user.call("ParticipantIdentity/set", """
                {'create': {'a': {'calendarAddress': 'mailto:%s'}}, 'onSuccessSetIsDefault': '#a'}""", alias);

        patch(user.id(), "{'aliases': null}").expect(200);

        assertThat(identities(user.id())).containsExactly("Jane mailto:" + user.email() + " default");
        JsonNode changes = user.call("ParticipantIdentity/changes", "{'sinceState': %s}", set.get("newState"));
        assertThat(changes.get("destroyed")).containsExactly(set.at("/created/a/id"));
        assertThat(changes.get("updated")).hasSize(1);
    }

    @Test
    void aNewNameReplacesOnlyTheOldName() {
        user.create("ParticipantIdentity", "{'name': 'Sales', 'calendarAddress': 'mailto:%s'}", alias);

        patch(user.id(), "{'name': 'Joan'}").expect(200);

        assertThat(identities(user.id()))
                .containsExactly("Joan mailto:" + user.email() + " default", "Sales mailto:" + alias);
    }

    @Test
    void aRoomGetsItsIdentityWithItsEmail() {
        String room = Admin.add("{'type': 'location', 'name': 'Attic'}");
        assertThat(identities(room)).isEmpty();

        patch(room, "{'email': '%s'}", newEmail).expect(200);

        assertThat(identities(room)).containsExactly("Attic mailto:" + newEmail + " default");
    }

    /** Signs in with a token, which outlives a change of email. */
    private List<String> identities(String id) {
        JsonNode token = Admin.appPasswords(id).json("{'name': 'Test'}").post().json();
        return system.http(user.apiUrl())
                .bearer(token.required("secret").asString())
                .json("""
                        {'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:calendars'],
                         'methodCalls': [['ParticipantIdentity/get', {'accountId': '%s'}, '0']]}""", id)
                .post()
                .expect(200)
                .json()
                .requiredAt("/methodResponses/0/1/list")
                .valueStream()
                .map(identity -> identity.path("name").asString() + " "
                        + identity.path("calendarAddress").asString()
                        + (identity.path("isDefault").asBoolean() ? " default" : ""))
                .toList();
    }

    @BeforeEach
    void learnTheApiUrlWhileTheEmailStillSignsIn() {
        user.apiUrl();
    }
}
