package org.kalends.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** {@code ./kalends start} on a data folder that is deleted afterwards. */
final class Server implements AutoCloseable {
    static final String READY = "Kalends is ready at ";

    private static final Duration TO_WORK_OFF = Duration.ofMinutes(20);

    private final Path data = Files.createTempDirectory("kalends-benchmark");
    private final boolean separate;
    private final List<String> javaOptions = new ArrayList<>();
    private final Thread onExit = new Thread(this::discard);
    private volatile Process process;
    private URI url;

    /**
     * With each service in a process of its own.
     *
     * @param javaOptions such as {@code -Xmx512m}, for every process
     * @param settings Spring properties for every service. Requests a second are not limited.
     */
    Server(List<String> javaOptions, Map<String, String> settings) throws IOException {
        this(true, javaOptions, settings);
    }

    private Server(boolean separate, List<String> options, Map<String, String> settings) throws IOException {
        String fileSystem = Files.getFileStore(data).type();
        if (fileSystem.equals("tmpfs")) {
            Files.delete(data);
            throw new IOException(
                    "On a tmpfs, durability costs nothing. Set java.io.tmpdir to a disk, in JDK_JAVA_OPTIONS.");
        }
        this.separate = separate;
        javaOptions.addAll(options);
        javaOptions.add("-Dkalends.limits.requests-per-second=0");
        javaOptions.add("-Dkalends.limits.availability-per-minute=0");
        settings.forEach((name, value) -> javaOptions.add("-D" + name + "=" + value));
        System.out.printf(
                "Starting on %d processors, %s, %s %s, Java %s%n",
                Runtime.getRuntime().availableProcessors(),
                fileSystem,
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
        process = launch(command());
        Runtime.getRuntime().addShutdownHook(onExit);
        url = awaitReady(process);
    }

    static Server standalone() throws IOException {
        return new Server(false, List.of(), Map.of());
    }

    static Server inSmallHeaps() throws IOException {
        return new Server(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"), Map.of());
    }

    List<String> command() {
        List<String> command = new ArrayList<>(List.of("./kalends", "start", "--port", "0", "--data", data.toString()));
        if (separate) {
            command.add("--separate");
        }
        return command;
    }

    private Process launch(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().merge("JDK_JAVA_OPTIONS", String.join(" ", javaOptions), (own, ours) -> ours + " " + own);
        return builder.start();
    }

    private static URI awaitReady(Process started) throws IOException {
        return started.inputReader(UTF_8)
                .lines()
                .filter(line -> line.startsWith(READY))
                .map(line -> URI.create(line.substring(READY.length())))
                .findFirst()
                .orElseThrow(() -> new IOException("Kalends did not start"));
    }

    /** Stops it, and returns how long the command takes to make it ready again. */
    Duration restart(List<String> command) throws IOException {
        stop();
        long began = System.nanoTime();
        process = launch(command);
        url = awaitReady(process);
        return Duration.ofNanos(System.nanoTime() - began);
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

    /** Messages that are in an outbox, or in Kafka and yet to be processed. */
    double backlog() {
        return Stream.of(Service.values())
                .filter(service -> service.schema().isPresent())
                .mapToDouble(service ->
                        metric(service, "kalends_outbox_pending") + metric(service, "kalends_consumer_lag_messages"))
                .sum();
    }

    void awaitIdle() {
        long deadline = System.nanoTime() + TO_WORK_OFF.toNanos();
        while (backlog() != 0) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Messages are still waiting after " + TO_WORK_OFF);
            }
            LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
        }
    }

    /** In octets, after a full collection. */
    double liveHeap(Service service) {
        Processes.run(
                List.of(Processes.tool("jcmd"), String.valueOf(process(service).pid()), "GC.run"));
        return lastLiveHeap(service);
    }

    /** In octets, at the last full collection. */
    double lastLiveHeap(Service service) {
        return metric(service, "jvm_gc_live_data_size_bytes");
    }

    /** Runs the mixed load for so many seconds, in accounts of its own, so that the JVM has compiled what it will. */
    void warmUp(int seconds) {
        new MixedLoad(() -> new KalendsClient(addPerson()), 1).run(Duration.ofSeconds(seconds), new Samples());
        awaitIdle();
    }

    /** Tables and indexes, without the write-ahead log. */
    long databaseOctets() throws IOException {
        try (Stream<Path> files = Files.walk(data.resolve("postgres/base"))) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    ProcessHandle process(Service service) {
        return ProcessHandle.of(entry(service).required("pid").asLong()).orElseThrow();
    }

    /** The processes, by what they run. */
    Map<String, List<ProcessHandle>> parts() {
        Map<String, List<ProcessHandle>> parts = new HashMap<>();
        parts.put("PostgreSQL", Processes.family(data.resolve("postgres/postmaster.pid")));
        parts.put(separate ? "Kafka" : "Kafka and the services", List.of(process.toHandle()));
        if (separate) {
            Stream.of(Service.values()).forEach(service -> parts.put(service.moduleName(), List.of(process(service))));
        }
        return parts;
    }

    List<ProcessHandle> processes() {
        return parts().values().stream().flatMap(List::stream).toList();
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

    private void stop() {
        process.toHandle().destroy();
        process.onExit().join();
    }

    private void discard() {
        stop();
        FileSystemUtils.deleteRecursively(data.toFile());
    }

    @Override
    public void close() {
        discard();
        Runtime.getRuntime().removeShutdownHook(onExit);
    }
}
