package org.kalends.process.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.Ports;
import org.kalends.system.harness.Http;

/** One process of a service, run as its image runs it. It keeps its ports over restarts. */
public final class Replica {
    private static final String HEAP = "-Xmx256m";

    private final Service service;
    private final Path folder;
    private final int port = Ports.free();
    private final int managementPort = Ports.free();
    private Map<String, String> environment = Map.of();
    private volatile Program program;

    Replica(Service service, Path folder) throws IOException {
        this.service = service;
        this.folder = Files.createDirectories(folder);
    }

    void configure(Map<String, String> variables) {
        environment = Map.copyOf(variables);
    }

    /** Tells it from its twin, as the name of its folder and, with two replicas, of its connections to PostgreSQL. */
    public String name() {
        return folder.getFileName().toString();
    }

    public Service service() {
        return service;
    }

    public URI url() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    public URI managementUrl() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + managementPort);
    }

    /** The present or the last process: to kill, to signal, and to read its log. */
    public Program program() {
        return program;
    }

    /** Unless it runs. It does not wait. */
    public synchronized void start() throws IOException {
        if (program == null || !program.isAlive()) {
            restart(Map.of());
        }
    }

    /** Stops it with SIGTERM if it runs, and starts it with these variables over the usual ones. It does not wait. */
    public synchronized void restart(Map<String, String> overrides) throws IOException {
        if (program != null) {
            program.close();
        }
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(Map.of(
                "SERVER_ADDRESS",
                Ports.LOOPBACK,
                "SERVER_PORT",
                String.valueOf(port),
                "MANAGEMENT_SERVER_ADDRESS",
                Ports.LOOPBACK,
                "MANAGEMENT_SERVER_PORT",
                String.valueOf(managementPort)));
        all.putAll(overrides);
        program = Program.java(
                folder,
                all,
                List.of(HEAP, "-XX:+ExitOnOutOfMemoryError", "-jar", extracted().toString()));
    }

    private Path extracted() throws IOException {
        Path jar = Program.serviceJar(service);
        Path application = folder.resolveSibling(service.moduleName()).resolve("application");
        if (Files.notExists(application)) {
            try (Program tool = Program.java(
                    folder,
                    Map.of(),
                    List.of(
                            "-Djarmode=tools",
                            "-jar",
                            jar.toString(),
                            "extract",
                            "--destination",
                            application.toString()))) {
                assertThat(tool.awaitExit()).as(tool::err).isZero();
            }
        }
        return application.resolve(jar.getFileName());
    }

    /** Asks once. One that does not answer in time is not ready. */
    public boolean isReady(Duration patience) {
        try {
            return Http.to(managementUrl().resolve("/actuator/health/readiness"))
                            .timeout(patience)
                            .get()
                            .status()
                    == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    public void awaitReady() {
        program.awaitWhileAlive(() -> isReady(Program.PATIENCE));
    }
}
