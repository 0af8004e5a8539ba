package org.kalends.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.standalone.Kalends;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** {@code kalends start --separate} on a data folder that is deleted afterwards. */
final class Server implements AutoCloseable {
    private static final String READY = "Kalends is ready at ";

    private final Path data;
    private final Process process;
    private final Thread onExit = new Thread(this::stop);
    private final URI url;

    /**
     * @param javaOptions such as {@code -Xmx512m}, for every process
     * @param settings Spring properties for every service. Requests a second are not limited.
     */
    Server(List<String> javaOptions, Map<String, String> settings) throws IOException {
        data = Files.createTempDirectory("kalends-benchmark");
        List<String> command = new ArrayList<>(List.of(tool("java"), "-Dkalends.limits.requests-per-second=0"));
        command.addAll(javaOptions);
        settings.forEach((name, value) -> command.add("-D" + name + "=" + value));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Kalends.class.getName()));
        command.addAll(List.of("start", "--separate", "--port", "0", "--data", data.toString()));
        System.out.printf(
                "Starting on %d processors, %s %s, Java %s%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Runtime.getRuntime().addShutdownHook(onExit);
        url = process.inputReader(UTF_8)
                .lines()
                .filter(line -> line.startsWith(READY))
                .map(line -> URI.create(line.substring(READY.length())))
                .findFirst()
                .orElseThrow(() -> new IOException("Kalends did not start"));
    }

    /** The gateway's. */
    URI url() {
        return url;
    }

    /** The data folder, with the logs and the secrets. */
    Path data() {
        return data;
    }

    /** A new person with an app password. */
    Person addPerson() {
        String token = read("admin-token").strip();
        String name = "user-" + UUID.randomUUID();
        String id = Http.post(
                        url.resolve("/admin/principals"),
                        token,
                        Json.object()
                                .put("type", "individual")
                                .put("name", name)
                                .put("email", name + "@example.com"))
                .required("id")
                .asString();
        JsonNode password = Http.post(
                url.resolve("/admin/principals/" + id + "/app-passwords"),
                token,
                Json.object().put("name", "benchmark"));
        return new Person(url, id, password.required("secret").asString());
    }

    /** The sum of the service's Prometheus series that start so. */
    double metric(Service service, String start) {
        return Http.get(URI.create(entry(service).required("managementUrl").asString())
                        .resolve("/actuator/prometheus"))
                .lines()
                .filter(line -> line.startsWith(start))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .reduce(Double::sum)
                .orElseThrow(() -> new IllegalStateException(service.moduleName() + " has no metric " + start));
    }

    /** In octets, after a full collection. */
    double liveHeap(Service service) throws IOException, InterruptedException {
        Process collection = new ProcessBuilder(
                        tool("jcmd"), String.valueOf(process(service).pid()), "GC.run")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (collection.waitFor() != 0) {
            throw new IOException("jcmd could not reach " + service.moduleName());
        }
        return metric(service, "jvm_memory_used_bytes{area=\"heap\"");
    }

    ProcessHandle process(Service service) {
        return ProcessHandle.of(entry(service).required("pid").asLong()).orElseThrow();
    }

    private JsonNode entry(Service service) {
        return Json.parseObject(read("run/services.json")).required(service.moduleName());
    }

    private String read(String file) {
        try {
            return Files.readString(data.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private void stop() {
        process.toHandle().destroy();
        process.onExit().join();
        FileSystemUtils.deleteRecursively(data.toFile());
    }

    @Override
    public void close() {
        stop();
        Runtime.getRuntime().removeShutdownHook(onExit);
    }
}
