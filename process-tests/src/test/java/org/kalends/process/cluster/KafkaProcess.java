package org.kalends.process.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.kafka.EmbeddedKafka;
import org.kalends.system.harness.Topics;

/** A broker in a process of its own, so that it can be killed. */
public final class KafkaProcess {
    private static final String READY = "ready";

    private final Path folder;
    private final int port = Ports.free();
    private final int controllerPort = Ports.free();
    private final SecureListener secure = SecureListener.create();
    private final Map<String, String> clientSettings;
    private volatile Program program;

    KafkaProcess(Path folder) {
        this.folder = folder;
        try (DataFolder data = DataFolder.open(folder.resolve("data"))) {
            clientSettings = new EmbeddedKafka(data).clientSettings();
        }
    }

    /** The process itself. It ends with the tests, which hold its standard input. */
    public static void main(String[] arguments) throws IOException, ExecutionException, InterruptedException {
        Logs.toFile(Path.of("kafka.log").toAbsolutePath());
        int port = Integer.parseInt(arguments[0]);
        int controllerPort = Integer.parseInt(arguments[1]);
        SecureListener secure = SecureListener.inherited();
        var broker = new EmbeddedKafka(
                DataFolder.open(Path.of("data")), port, controllerPort, secure.brokerSettings(port, controllerPort));
        secure.addUser(new Topics(broker.start(), broker.clientSettings()));
        System.out.println(READY);
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }

    /** Unless it runs. */
    public synchronized void start() throws IOException {
        if (program == null || !program.isAlive()) {
            Map<String, String> environment = new HashMap<>(secure.environment());
            environment.put("CLASSPATH", System.getProperty("java.class.path"));
            program = Program.java(
                    folder,
                    environment,
                    List.of(
                            "-Xmx512m",
                            KafkaProcess.class.getName(),
                            String.valueOf(port),
                            String.valueOf(controllerPort)));
        }
    }

    public synchronized void awaitReady() {
        program.awaitWhileAlive(this::isReady);
    }

    public boolean isReady() {
        Program current = program;
        return current.isAlive() && current.out().contains(READY);
    }

    public synchronized void kill() {
        if (program != null) {
            program.kill();
        }
    }

    SecureListener secure() {
        return secure;
    }

    public Topics topics() {
        return new Topics(Ports.LOOPBACK + ":" + port, clientSettings);
    }
}
