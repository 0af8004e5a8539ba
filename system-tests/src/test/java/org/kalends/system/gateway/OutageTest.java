package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.outcomes;
import static org.kalends.system.gateway.Gateway.problem;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class OutageTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final String MIXED = """
            [['CalendarEvent/set', {}, '0'], ['CalendarEvent/get', {'ids': []}, '1'], ['Calendar/get', {}, '2'],
             ['CalendarEvent/set', {}, '3'], ['Core/echo', {}, '4']]""";

    private final User user = SYSTEM.newUser();

    @AfterEach
    void restore() {
        SYSTEM.restore();
    }

    @Test
    void withoutEventServiceOnlyItsMethodsAndBlobsFail() {
        SYSTEM.stop(Service.EVENT_SERVICE);

        assertThat(outcomes(user.request(MIXED)))
                .containsExactly(
                        "serverUnavailable", "serverUnavailable", "Calendar/get", "serverUnavailable", "Core/echo");
        problem(user.download("any"), 503);
        problem(user.http(user.uploadUrl(user.id())).body("text/plain", "a").post(), 503);
    }

    @Test
    void withoutCalendarServiceAKnownUserWorksOnForFiveMinutes() {
        User unseen = SYSTEM.newUser();
        user.session();
        SYSTEM.stop(Service.CALENDAR_SERVICE);
        SYSTEM.clock().advance(Duration.ofMinutes(1));

        assertThat(outcomes(user.request("[['Calendar/get', {}, '0'], ['CalendarEvent/get', {'ids': []}, '1']]")))
                .containsExactly("serverUnavailable", "CalendarEvent/get");
        problem(unseen.http(SESSION).get(), 503);
        problem(SYSTEM.admin("/admin/principals/" + user.id()).delete(), 503);

        SYSTEM.clock().advance(Duration.ofMinutes(4));
        problem(user.http(SESSION).get(), 503);
    }

    @Test
    void anOutageBringsNoRevokedCredentialBack() {
        String appPasswords = "/admin/principals/" + user.id() + "/app-passwords";
        JsonNode phone = SYSTEM.admin(appPasswords)
                .json("{'name': 'Phone'}")
                .post()
                .expect(201)
                .json();
        User revoked = user.withPassword(phone.required("secret").asString());
        User disabled = SYSTEM.newUser();
        List.of(user, revoked, disabled).forEach(User::session);
        SYSTEM.admin(appPasswords + "/" + phone.required("id").asString())
                .delete()
                .expect(204);
        SYSTEM.admin("/admin/principals/" + disabled.id())
                .json("{'disabled': true}")
                .patch()
                .expect(200);

        SYSTEM.stop(Service.CALENDAR_SERVICE);

        problem(revoked.http(SESSION).get(), 503);
        problem(disabled.http(SESSION).get(), 503);
        user.http(SESSION).get().expect(200);
    }

    @Test
    void anAnswerThatIsCutShortNeverLooksCompleteOrUndone() throws IOException {
        HttpServer dying = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        dying.createContext("/", OutageTest::dieWhileAnswering);
        dying.start();
        try {
            SYSTEM.restart(
                    Service.API_GATEWAY,
                    Map.of(
                            "kalends.services.event-url",
                            "http://127.0.0.1:" + dying.getAddress().getPort()));

            assertThat(outcomes(user.request(MIXED)))
                    .containsExactly(
                            "serverPartialFail", "serverUnavailable", "Calendar/get", "serverUnavailable", "Core/echo");
            assertThatThrownBy(() -> user.download("sized")).isInstanceOf(UncheckedIOException.class);
            assertThatThrownBy(() -> user.download("chunked")).isInstanceOf(UncheckedIOException.class);
        } finally {
            dying.stop(0);
        }
    }

    @Test
    void requestsThatWaitForAHungServiceHoldUpNoOthers() throws Exception {
        // More than the 200 threads that Tomcat has by default on a JDK without virtual ones.
        int waiting = 250;
        List<Socket> open = new ArrayList<>();
        List<Wire> clients = new ArrayList<>();
        try (ServerSocket hung = new ServerSocket(0, waiting, InetAddress.getLoopbackAddress())) {
            hung.setSoTimeout(20_000);
            SYSTEM.restart(
                    Service.API_GATEWAY,
                    Map.of(
                            "kalends.services.event-url",
                            "http://127.0.0.1:" + hung.getLocalPort(),
                            "kalends.limits.max-concurrent-upload",
                            String.valueOf(waiting)));
            while (open.size() < waiting) {
                clients.add(
                        new Wire(SYSTEM.url(), Wire.head(user, "POST /jmap/upload/" + user.id(), "Content-Length: 0")));
                open.add(hung.accept());
            }

            assertThat(user.call("Calendar/get", "{}").path("list")).hasSize(1);
        } finally {
            for (AutoCloseable each : Stream.<AutoCloseable>concat(open.stream(), clients.stream())
                    .toList()) {
                each.close();
            }
        }
    }

    @Test
    void withoutATokenTheAdminApiIsOffAndSaysSo() {
        SYSTEM.restart(Service.API_GATEWAY, Map.of("kalends.admin.token", ""));

        assertThat(problem(SYSTEM.admin("/admin/principals").get(), 403)
                        .path("detail")
                        .asString())
                .contains("KALENDS_ADMIN_TOKEN");
    }

    /** The server drops the connection of a handler that throws. */
    private static void dieWhileAnswering(HttpExchange exchange) throws IOException {
        exchange.getRequestBody().readAllBytes();
        exchange.sendResponseHeaders(200, exchange.getRequestURI().getPath().endsWith("sized") ? 100 : 0);
        exchange.getResponseBody().write('{');
        exchange.getResponseBody().flush();
        throw new IOException("Dying");
    }
}
