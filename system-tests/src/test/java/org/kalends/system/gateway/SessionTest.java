package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.API;
import static org.kalends.system.gateway.Gateway.EMPTY_REQUEST;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.newAppPassword;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SessionTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final User USER = SYSTEM.newUser();

    @Test
    void theWellKnownUrlAnswersTheSessionUncached() {
        Http.Reply reply = USER.http(SESSION).get().expect(200);

        assertThat(reply.header("Content-Type")).isEqualTo("application/json");
        assertThat(reply.header("Cache-Control")).contains("no-store");
        assertThat(reply.header("Set-Cookie")).isNull();
        assertThat(reply.json().path("username").asString()).isEqualTo(USER.email());
    }

    @Test
    void theCoreCapabilityHoldsEveryLimit() {
        assertThat(USER.session().path("capabilities").path("urn:ietf:params:jmap:core"))
                .isEqualTo(Terse.json("""
                        {'maxSizeUpload': 50000000, 'maxConcurrentUpload': 4, 'maxSizeRequest': 10000000,
                         'maxConcurrentRequests': 16, 'maxCallsInRequest': 64, 'maxObjectsInGet': 10000,
                         'maxObjectsInSet': 1000,
                         'collationAlgorithms': ['i;unicode-casemap', 'i;ascii-casemap', 'i;octet']}"""));
    }

    @Test
    void theUsersOwnAccountIsPrimaryForCalendars() {
        JsonNode session = USER.session();
        JsonNode account = session.path("accounts").path(USER.id());

        assertThat(session.at("/primaryAccounts/urn:ietf:params:jmap:calendars").asString())
                .isEqualTo(USER.id());
        assertThat(session.path("primaryAccounts").has("urn:ietf:params:jmap:core"))
                .isFalse();
        assertThat(account.path("isPersonal").asBoolean()).isTrue();
        assertThat(account.at("/accountCapabilities/urn:ietf:params:jmap:calendars"))
                .isEqualTo(Terse.json("""
                {'maxCalendarsPerEvent': null, 'minDateTime': '0001-01-01T00:00:00Z',
                 'maxDateTime': '9999-12-31T23:59:59Z', 'maxExpandedQueryDuration': 'P400D',
                 'maxParticipantsPerEvent': 1000, 'mayCreateCalendar': true}"""));
    }

    @Test
    void urlsAreRightBehindAProxy() {
        JsonNode session = USER.http(SESSION)
                .header("Forwarded", "host=cal.example.com;proto=https")
                .get()
                .json();

        assertThat(Stream.of("apiUrl", "uploadUrl", "downloadUrl", "eventSourceUrl")
                        .map(url -> session.path(url).asString()))
                .containsExactly(
                        "https://cal.example.com/jmap/api",
                        "https://cal.example.com/jmap/upload/{accountId}",
                        "https://cal.example.com/jmap/download/{accountId}/{blobId}/{name}?type={type}",
                        "https://cal.example.com/jmap/events?types={types}&closeafter={closeafter}&ping={ping}");
    }

    @Test
    void sessionStateFollowsAChangeToTheSession() {
        User user = SYSTEM.newUser();
        String token = newAppPassword(SYSTEM, user).path("secret").asString();
        JsonNode before = user.session().path("state");
        assertThat(user.request("[]").path("sessionState")).isEqualTo(before);

        SYSTEM.admin("/admin/principals/" + user.id())
                .json("{'email': 'new-%s'}", user.email())
                .patch()
                .expect(200);

        assertThat(SYSTEM.http(API)
                        .bearer(token)
                        .json(EMPTY_REQUEST)
                        .post()
                        .json()
                        .path("sessionState"))
                .isNotEqualTo(before)
                .isEqualTo(SYSTEM.http(SESSION).bearer(token).get().json().required("state"));
    }
}
