package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;

/** Shorthand for the admin API of the shared system. */
final class Admin {
    static final String PRINCIPALS = "/admin/principals";

    private Admin() {}

    static String freshEmail() {
        return "person-" + UUID.randomUUID() + "@example.com";
    }

    static Http.Reply post(String body, Object... values) {
        return TestSystem.shared().admin(PRINCIPALS).json(body, values).post();
    }

    /** Adds a principal, and returns its id. */
    static String add(String body, Object... values) {
        return post(body, values).expect(201).json().required("id").asString();
    }

    static Http principal(String id) {
        return TestSystem.shared().admin(PRINCIPALS + "/" + id);
    }

    static JsonNode get(String id) {
        return principal(id).get().expect(200).json();
    }

    static Http.Reply patch(String id, String body, Object... values) {
        return principal(id).json(body, values).patch();
    }

    static Http appPasswords(String id) {
        return principal(id + "/app-passwords");
    }

    /** The fields that a refusal names. */
    static List<String> faults(Http.Reply reply, int status) {
        assertThat(reply.expect(status).header("Content-Type")).startsWith("application/problem+json");
        return reply.json()
                .path("properties")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }
}
