package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.admin.Admin.PRINCIPALS;
import static org.kalends.system.admin.Admin.add;
import static org.kalends.system.admin.Admin.faults;
import static org.kalends.system.admin.Admin.freshEmail;
import static org.kalends.system.admin.Admin.patch;
import static org.kalends.system.admin.Admin.post;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.calendar.Together;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PrincipalsTest {
    private final TestSystem system = TestSystem.shared();
    private final String email = freshEmail();

    @Test
    void aNewPrincipalReadsBackWithoutItsPassword() {
        String alias = freshEmail();
        String delegate = add("{'type': 'other', 'name': 'Desk'}");

        Http.Reply reply = post("""
                {'type': 'individual', 'name': 'Zoë', 'email': '%s', 'aliases': ['%s'], 'timeZone': 'Asia/Tokyo',
                 'password': 'secret', 'delegates': ['%s']}""", email, alias, delegate).expect(201);

        String id = reply.json().required("id").asString();
        assertThat(reply.json()).isEqualTo(Admin.get(id)).isEqualTo(json("""
                {'id': '%s', 'type': 'individual', 'name': 'Zoë', 'email': '%s', 'aliases': ['%s'],
                 'timeZone': 'Asia/Tokyo', 'description': null, 'workingHours': null,
                 'members': [], 'delegates': ['%s'], 'disabled': false}""", id, email, alias, delegate));
    }

    @Test
    void aNewPrincipalIsAtItsLocation() {
        Http.Reply reply = post("{'type': 'other', 'name': 'Desk'}").expect(201);

        assertThat(system.admin(reply.header("Location")).get().expect(200).json())
                .isEqualTo(reply.json());
    }

    @Test
    void theBodyMayComeWithCurlsDefaultContentType() {
        Http.Reply reply = system.admin(PRINCIPALS)
                .body("application/x-www-form-urlencoded", "{\"type\": \"other\", \"name\": \"R&D 100%+\"}")
                .post();

        assertThat(reply.expect(201).json().path("name").asString()).isEqualTo("R&D 100%+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"name\": 1, \"name\": 2}", "{\"name\": \"\\ud800\"}", "name=x"})
    void aBodyThatIsNoIJsonObjectIsRefused(String body) {
        Http.Reply reply =
                system.admin(PRINCIPALS).body("application/json", body).post();

        assertThat(reply.expect(400).json().path("detail").asString()).contains("JSON");
    }

    @Test
    void everyBadFieldIsNamed() {
        Http.Reply reply = post("""
                {'type': 'robot', 'name': 'a\\u0000', 'email': 'nobody', 'aliases': ['a@example.com', 7], 'id': 'p1',
                 'timeZone': 'Mars/Olympus', 'password': '', 'members': 'all', 'disabled': 'no', 'colour': null}""");

        assertThat(faults(reply, 400))
                .containsExactlyInAnyOrder(
                        "type",
                        "name",
                        "email",
                        "aliases/1",
                        "id",
                        "timeZone",
                        "password",
                        "members",
                        "disabled",
                        "colour");
    }

    @Test
    void typeAndNameAreRequired() {
        assertThat(faults(post("{}"), 400)).containsExactly("type", "name");
    }

    @Test
    void theListHasEveryPrincipalOldestFirst() {
        String first = add("{'type': 'other', 'name': 'Z'}");
        String second = add("{'type': 'other', 'name': 'A'}");

        assertThat(listed("")).containsSubsequence(first, second);
    }

    @Test
    void theListIsFilteredByEmailOrAliasInAnyCase() {
        String id = add("{'type': 'other', 'name': 'A', 'email': '%s', 'aliases': ['tag+%s']}", email, email);

        assertThat(listed("?email=" + email.toUpperCase(Locale.ROOT))).containsExactly(id);
        assertThat(listed("?email=tag+" + email)).containsExactly(id);
        assertThat(listed("?email=" + freshEmail())).isEmpty();
        assertThat(listed("?email=%00")).isEmpty();
        assertThat(listed("?email=")).isEmpty();
    }

    @Test
    void aMisspeltFilterIsRefused() {
        assertThat(faults(system.admin(PRINCIPALS + "?mail=" + email).get(), 400))
                .containsExactly("mail");
    }

    @ParameterizedTest
    @ValueSource(strings = {"?email=%ff", "?=x"})
    void aMalformedQueryIsRefused(String query) {
        assertThat(system.admin(PRINCIPALS + query).get().expect(400).text()).contains("query");
    }

    @Test
    void anUnknownPathPointsToTheRightOne() {
        assertThat(system.admin("/admin/users").get().expect(404).text())
                .contains(PRINCIPALS)
                .doesNotContain("internal");
    }

    @Test
    void aWrongMethodIsToldTheRightOnes() {
        assertThat(system.admin(PRINCIPALS).delete().expect(405).text()).contains("GET, POST");
    }

    @Test
    void aPatchChangesOnlyWhatItNames() {
        String id = add("{'type': 'location', 'name': 'Attic', 'email': '%s', 'timeZone': 'Europe/Rome'}", email);
        ObjectNode expected = ((ObjectNode) Admin.get(id)).put("name", "Loft").putNull("timeZone");

        JsonNode patched =
                patch(id, "{'name': 'Loft', 'timeZone': null}").expect(200).json();

        assertThat(patched).isEqualTo(expected).isEqualTo(Admin.get(id));
    }

    @Test
    void aPrincipalAsReadIsAValidPatch() {
        String id = add("{'type': 'resource', 'name': 'Van', 'email': '%s'}", email);
        JsonNode read = Admin.get(id);

        assertThat(Admin.principal(id).json(read).patch().expect(200).json()).isEqualTo(read);
    }

    @Test
    void aPatchCannotChangeIdOrType() {
        String id = add("{'type': 'resource', 'name': 'Van'}");

        assertThat(faults(patch(id, "{'id': 'p1', 'type': 'group'}"), 400)).containsExactly("id", "type");
    }

    @Test
    void anUnknownPrincipalIsNotFound() {
        assertThat(List.of(
                        Admin.principal("pnobody").get(),
                        patch("pnobody", "{'name': 'A'}"),
                        Admin.principal("pnobody").delete(),
                        Admin.appPasswords("pnobody").get(),
                        Admin.appPasswords("pnobody").json("{'name': 'A'}").post()))
                .extracting(Http.Reply::status)
                .containsOnly(404);
    }

    @Test
    void anAddressBelongsToOnePrincipalInAnyCase() {
        add("{'type': 'other', 'name': 'A', 'aliases': ['%s']}", email);
        String other = add("{'type': 'other', 'name': 'B'}");
        String shouted = email.toUpperCase(Locale.ROOT);

        assertThat(faults(post("{'type': 'other', 'name': 'C', 'email': '%s'}", shouted), 409))
                .containsExactly("email");
        assertThat(faults(patch(other, "{'aliases': ['%s']}", shouted), 409)).containsExactly("aliases");
    }

    @Test
    void anAliasCannotRepeatTheEmail() {
        Http.Reply reply = post("{'type': 'other', 'name': 'A', 'email': '%s', 'aliases': ['%s']}", email, email);

        assertThat(faults(reply, 400)).containsExactly("aliases");
    }

    @Test
    void ofConcurrentClaimsToAnAddressOneWins() {
        List<Integer> statuses = Together.run(
                6,
                n -> post("{'type': 'individual', 'name': 'A', 'email': '%s'}", email)
                        .status());

        assertThat(statuses).containsExactlyInAnyOrder(201, 409, 409, 409, 409, 409);
    }

    @Test
    void aDeletedPrincipalIsGoneAndFreesItsAddress() {
        String id = add("{'type': 'individual', 'name': 'A', 'email': '%s'}", email);

        Admin.principal(id).delete().expect(204);

        Admin.principal(id).get().expect(404);
        assertThat(add("{'type': 'individual', 'name': 'A', 'email': '%s'}", email))
                .isNotEqualTo(id);
    }

    @Test
    void onlyAGroupHasMembers() {
        String member = add("{'type': 'other', 'name': 'A'}");

        assertThat(faults(post("{'type': 'individual', 'name': 'B', 'members': ['%s']}", member), 400))
                .containsExactly("members");
    }

    @Test
    void membersAndDelegatesMustExist() {
        Http.Reply reply = post("{'type': 'group', 'name': 'B', 'members': ['pnobody'], 'delegates': ['pnobody']}");

        assertThat(faults(reply, 400)).containsExactly("members", "delegates");
    }

    @Test
    void aGroupCannotContainItselfAtAnyDepth() {
        String inner = add("{'type': 'group', 'name': 'Inner'}");
        String middle = add("{'type': 'group', 'name': 'Middle', 'members': ['%s']}", inner);
        String outer = add("{'type': 'group', 'name': 'Outer', 'members': ['%s']}", middle);

        assertThat(faults(patch(inner, "{'members': ['%s']}", inner), 400)).containsExactly("members");
        assertThat(faults(patch(inner, "{'members': ['%s']}", outer), 400)).containsExactly("members");
        patch(outer, "{'members': ['%s', '%s']}", middle, inner).expect(200);
    }

    @Test
    void concurrentPatchesCannotCloseACycle() {
        List<String> groups = List.of(add("{'type': 'group', 'name': 'A'}"), add("{'type': 'group', 'name': 'B'}"));

        List<Integer> statuses = Together.run(
                2,
                n -> patch(groups.get(n), "{'members': ['%s']}", groups.get(1 - n))
                        .status());

        assertThat(statuses).containsExactlyInAnyOrder(200, 400);
    }

    @Test
    void aDeletedPrincipalLeavesItsGroupsAndDelegations() {
        String leaver = add("{'type': 'individual', 'name': 'A'}");
        String stayer = add("{'type': 'individual', 'name': 'B', 'delegates': ['%s']}", leaver);
        String group = add("{'type': 'group', 'name': 'C', 'members': ['%s', '%s']}", leaver, stayer);

        Admin.principal(leaver).delete().expect(204);

        assertThat(Admin.get(group).get("members")).isEqualTo(json("['%s']", stayer));
        assertThat(Admin.get(stayer).get("delegates")).isEqualTo(json("[]"));
    }

    private List<String> listed(String query) {
        return system.admin(PRINCIPALS + query).get().expect(200).json().findValuesAsString("id");
    }
}
