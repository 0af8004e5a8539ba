package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.json.Json;
import org.kalends.standalone.Kalends;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the commands put on the wire, seen by a stand-in server with tiny limits. The real one is in the system tests. */
class ClientsTest {
    private static final int MAX_SIZE = 1500;

    @TempDir
    Path folder;

    private final List<String> authorizations = new CopyOnWriteArrayList<>();
    private final List<JsonNode> batches = new CopyOnWriteArrayList<>();
    private final List<Integer> sizes = new CopyOnWriteArrayList<>();
    private final AtomicInteger refusals = new AtomicInteger();
    private final StringWriter output = new StringWriter();
    private HttpServer server;
    private String url;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        url = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", exchange -> answer(exchange, 200, "[]"));
        server.createContext("/.well-known/jmap", exchange -> answer(exchange, 200, """
                {"apiUrl": "%s/api", "primaryAccounts": {"urn:ietf:params:jmap:calendars": "a"},
                 "capabilities": {"urn:ietf:params:jmap:core": {"maxObjectsInSet": 3, "maxObjectsInGet": 3, "maxSizeRequest": %d}}}""".formatted(url, MAX_SIZE)));
        server.createContext("/api", this::api);
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    private void api(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        JsonNode call = Json.MAPPER.readTree(body).at("/methodCalls/0");
        ObjectNode result = Json.parseObject("{\"list\": [{\"id\": \"c\", \"name\": \"Own\", \"isDefault\": true}]}");
        if (call.path(1).has("create")) {
            if (refusals.getAndDecrement() > 0) {
                exchange.getResponseHeaders().add("Retry-After", "0");
                answer(exchange, 429, "{\"detail\": \"Too many requests\"}");
                return;
            }
            batches.add(call.path(1));
            sizes.add(body.length);
            result.set("created", call.at("/1/create"));
        }
        answer(exchange, 200, "{\"methodResponses\": [[%s, %s, \"0\"]]}".formatted(call.path(0), result));
    }

    private void answer(HttpExchange exchange, int status, String body) throws IOException {
        authorizations.add(exchange.getRequestHeaders().getFirst("Authorization"));
        exchange.sendResponseHeaders(status, body.getBytes(UTF_8).length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body.getBytes(UTF_8));
        }
    }

    private int run(String... arguments) {
        PrintWriter writer = new PrintWriter(output);
        return Kalends.commandLine().setOut(writer).setErr(writer).execute(arguments);
    }

    private int importTitles(int... lengths) throws IOException {
        String events = IntStream.range(0, lengths.length)
                .mapToObj(i -> "BEGIN:VEVENT\nUID:%d\nDTSTART:20270101\nSUMMARY:%s\nEND:VEVENT\n"
                        .formatted(i, "é".repeat(lengths[i])))
                .collect(Collectors.joining());
        Path file = Files.writeString(
                folder.resolve("a.ics"), "BEGIN:VCALENDAR\nMETHOD:REQUEST\n" + events + "END:VCALENDAR\n");
        return run("import", file.toString(), "--url", url, "--token", "t", "--data", folder.toString());
    }

    private void writeFolder(String ownUrl, long pid) throws IOException {
        Files.writeString(folder.resolve("admin-token"), "secret\n");
        Files.createDirectories(folder.resolve("run"));
        Files.writeString(
                folder.resolve("run/demo.json"), "{\"user\": \"demo@example.com\", \"password\": \"secret\"}");
        Files.writeString(
                folder.resolve("run/services.json"),
                "{\"api-gateway\": {\"url\": \"%s\", \"pid\": %d}}".formatted(ownUrl, pid));
    }

    @Test
    void batchesKeepWithinBothLimits() throws IOException {
        assertThat(importTitles(1, 1, 1, 1, 300, 300, 1)).isZero();
        assertThat(batches).extracting(batch -> batch.path("create").size()).containsExactly(3, 2, 2);
        assertThat(sizes).allMatch(size -> size <= MAX_SIZE);
    }

    @Test
    void noMethodIsSentAndNoMessagesAreAskedFor() throws IOException {
        importTitles(1);
        assertThat(batches.get(0).findValue("method")).isNull();
        assertThat(batches.get(0).path("sendSchedulingMessages").asBoolean()).isFalse();
    }

    @Test
    void anEventLargerThanARequestFailsAlone() throws IOException {
        assertThat(importTitles(1, MAX_SIZE, 1)).isOne();
        assertThat(output.toString()).contains("Failed, line 8", "maxSizeRequest", "Imported 2 events");
    }

    @Test
    void aRequestThatIsTurnedAwayIsSentAgain() throws IOException {
        refusals.set(2);
        assertThat(importTitles(1)).isZero();
        assertThat(batches).hasSize(1);
    }

    @Test
    void aServerThatNeverRelentsEndsTheImport() throws IOException {
        refusals.set(1000);
        assertThat(importTitles(1)).isOne();
        assertThat(output.toString()).hasLineCount(1).contains("importing again is safe", "Too many requests");
    }

    @Test
    void theFoldersTokenGoesToItsOwnServer() throws IOException {
        writeFolder(url, ProcessHandle.current().pid());
        assertThat(run("user", "list", "--data", folder.toString())).isZero();
        assertThat(authorizations).containsExactly("Bearer secret");
    }

    @Test
    void theFoldersSecretsGoToNoOtherServer() throws IOException {
        writeFolder(url.replace("http:", "https:"), ProcessHandle.current().pid());
        assertThat(run("user", "list", "--data", folder.toString(), "--url", url))
                .isOne();
        assertThat(run("agenda", "--data", folder.toString(), "--url", url)).isOne();
        assertThat(authorizations).isEmpty();
    }

    @Test
    void theFoldersTokenDoesNotGoToThePortOfAServerThatDied() throws IOException {
        writeFolder(url, Integer.MAX_VALUE);
        assertThat(run("user", "list", "--data", folder.toString(), "--url", url))
                .isOne();
        assertThat(authorizations).isEmpty();
    }

    @Test
    void theDemoUserIsNamed() throws IOException {
        writeFolder(url, ProcessHandle.current().pid());
        run("agenda", "--data", folder.toString());
        assertThat(authorizations)
                .containsOnly("Basic " + Base64.getEncoder().encodeToString("demo@example.com:secret".getBytes(UTF_8)));
        assertThat(output.toString()).startsWith("Acting as the demo user demo@example.com.");
    }

    @Test
    void anExportThatIsCutShortLeavesTheOldFileAndNoOther() throws IOException {
        server.createContext("/export", exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().write("BEGIN:VCALENDAR".getBytes(UTF_8));
            exchange.getResponseBody().flush();
            throw new IOException("The stand-in hangs up");
        });
        Path file = Files.writeString(folder.resolve("old.ics"), "old");
        assertThat(run("export", file.toString(), "--force", "--url", url, "--token", "t"))
                .isOne();
        assertThat(run("export", "--url", url, "--token", "t")).isOne();
        assertThat(output.toString())
                .hasLineCount(2)
                .contains("the connection to")
                .doesNotContain("BEGIN");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("old.ics");
    }

    @Test
    void aServerThatIsDownIsOneLine() throws IOException {
        server.stop(0);
        assertThat(importTitles(1)).isOne();
        assertThat(output.toString()).hasLineCount(1).contains("cannot connect to " + url);
    }
}
