package org.kalends.system.harness;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.standalone.host.Ports;
import tools.jackson.databind.JsonNode;

/** One tab of a headless Chromium, driven over its DevTools protocol. It can reach nothing but loopback. */
public final class Browser implements AutoCloseable, WebSocket.Listener {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process process;
    private final Map<Integer, CompletableFuture<JsonNode>> pending = new ConcurrentHashMap<>();
    private final StringBuilder incoming = new StringBuilder();
    private WebSocket socket;
    private int lastId;

    private Browser(Process process) {
        this.process = process;
    }

    /** Skips the test where there is no Chromium. */
    public static Browser start(Path folder) throws IOException {
        Optional<Path> program = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(directory -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "chromium is not on the PATH");
        Path profile = folder.resolve("profile");
        // Its sandbox does not start under root or in most containers.
        Browser browser = new Browser(new ProcessBuilder(
                        program.get().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE " + Ports.LOOPBACK,
                        "--remote-debugging-port=0",
                        "--user-data-dir=" + profile,
                        "about:blank")
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "chromium.log").toFile())
                .start());
        try {
            String port = await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .until(() -> Files.readAllLines(profile.resolve("DevToolsActivePort")), lines -> lines.size() > 1)
                    .get(0);
            String tab = Http.to(URI.create("http://" + Ports.LOOPBACK + ":" + port + "/json/new"))
                    .send("PUT")
                    .expect(200)
                    .json()
                    .path("webSocketDebuggerUrl")
                    .asString();
            browser.socket = HttpClient.newBuilder()
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build()
                    .newWebSocketBuilder()
                    .buildAsync(URI.create(tab), browser)
                    .join();
            return browser;
        } catch (RuntimeException | AssertionError e) {
            browser.close();
            throw e;
        }
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
        incoming.append(data);
        if (last) {
            JsonNode message = Json.parseObject(incoming.toString());
            incoming.setLength(0);
            Optional.ofNullable(pending.remove(message.path("id").asInt(0))).ifPresent(call -> call.complete(message));
        }
        from.request(1);
        return null;
    }

    private JsonNode call(String method, Map<String, Object> parameters) {
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        pending.put(++lastId, answer);
        socket.sendText(Json.text(Map.of("id", lastId, "method", method, "params", parameters)), true)
                .join();
        JsonNode message =
                answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        if (message.has("error") || message.path("result").has("exceptionDetails")) {
            throw new IllegalStateException(method + " answered " + message);
        }
        return message.path("result");
    }

    public void open(URI url) {
        call("Page.navigate", Map.of("url", url.toString()));
        awaitTrue("location.href != 'about:blank'");
    }

    public String evaluate(String expression) {
        return call("Runtime.evaluate", Map.of("expression", "String(" + expression + ")"))
                .at("/result/value")
                .asString();
    }

    public void awaitText(String text) {
        awaitTrue("document.body.innerText.includes(" + Json.text(text) + ")");
    }

    private void awaitTrue(String condition) {
        await(condition)
                .atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> evaluate("document.readyState == 'complete' && " + condition)
                        .equals("true"));
    }

    /** With the mouse, so that it fails if something covers the element. */
    public void click(String selector) {
        String[] at = evaluate(
                        "(e => { e.scrollIntoView({block: 'center'}); const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2]; })(document.querySelector("
                                + Json.text(selector) + "))")
                .split(",", -1);
        for (String type : List.of("mousePressed", "mouseReleased")) {
            call(
                    "Input.dispatchMouseEvent",
                    Map.of(
                            "type",
                            type,
                            "x",
                            Double.valueOf(at[0]),
                            "y",
                            Double.valueOf(at[1]),
                            "button",
                            "left",
                            "clickCount",
                            1));
        }
    }

    public void type(String text) {
        call("Input.insertText", Map.of("text", text));
    }

    /** The role and name of all that a screen reader is given. */
    public List<String> controls() {
        return call("Accessibility.getFullAXTree", Map.of())
                .path("nodes")
                .valueStream()
                .map(node -> node.at("/role/value").asString("") + " "
                        + node.at("/name/value").asString("").strip())
                .toList();
    }

    /** The window keeps this width and colour scheme afterwards. */
    public void screenshot(String name, int width, boolean dark) throws IOException {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", width < 600));
        call(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light"))));
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
                Base64.getDecoder()
                        .decode(call("Page.captureScreenshot", Map.of("captureBeyondViewport", true))
                                .path("data")
                                .asString()));
    }

    @Override
    public void close() {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        // An orphan that nothing reaps would count as alive for ever.
        process.onExit().join();
    }
}
