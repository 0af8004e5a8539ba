package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** What the gateway's tests share. */
final class Gateway {
    static final String SESSION = "/.well-known/jmap";
    static final String API = "/jmap/api";
    static final String EMPTY_REQUEST = "{'using': [], 'methodCalls': []}";

    private Gateway() {}

    /** The reply must be problem details with this status and a reason. */
    static JsonNode problem(Http.Reply reply, int status) {
        assertThat(reply.expect(status).header("Content-Type")).startsWith("application/problem+json");
        JsonNode problem = reply.json();
        assertThat(problem.path("status").asInt()).isEqualTo(status);
        assertThat(problem.path("type").isString()).isTrue();
        assertThat(problem.path("detail").asString()).isNotBlank();
        assertThat(reply.text()).doesNotContain("/internal/", "Exception");
        return problem;
    }

    static void assertLimit(Http.Reply reply, int status, String limit) {
        JsonNode problem = problem(reply, status);
        assertThat(problem.path("type").asString()).isEqualTo("urn:ietf:params:jmap:error:limit");
        assertThat(problem.path("limit").asString()).isEqualTo(limit);
        if (status == 429) {
            assertThat(Integer.parseInt(reply.header("Retry-After"))).isBetween(1, 60);
        }
    }

    /** Each response's name, or an error's type. */
    static List<String> outcomes(JsonNode response) {
        return response.required("methodResponses")
                .valueStream()
                .map(entry -> (entry.get(0).asString().equals("error") ? entry.at("/1/type") : entry.get(0)).asString())
                .toList();
    }

    static JsonNode newAppPassword(TestSystem system, User user) {
        return system.admin("/admin/principals/" + user.id() + "/app-passwords")
                .json("{'name': 'phone'}")
                .post()
                .expect(201)
                .json();
    }
}
