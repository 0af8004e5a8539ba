package org.kalends.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.kalends.standalone.host.Ports;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.node.ObjectNode;

/** Debian's Cyrus IMAP, run by the script {@code benchmarks/cyrus} in a folder that is deleted afterwards. */
final class Cyrus implements AutoCloseable {
    private static final Duration TO_INDEX = Duration.ofMinutes(10);

    private final Path folder = Files.createTempDirectory("kalends-cyrus");
    private final int port = Ports.free();
    private final Thread onExit = new Thread(this::stop);
    private final Iterator<String> unused;

    Cyrus(int accounts) throws IOException {
        List<String> users =
                IntStream.range(0, accounts).mapToObj(i -> "user" + i).toList();
        unused = users.iterator();
        Runtime.getRuntime().addShutdownHook(onExit);
        List<String> command =
                new ArrayList<>(List.of("benchmarks/cyrus", "start", folder.toString(), String.valueOf(port)));
        command.addAll(users);
        Processes.run(command);
        System.out.println(
                "Cyrus " + Processes.run(List.of("dpkg-query", "--show", "--showformat=${Version}", "cyrus-imapd")));
    }

    /** One that nobody has used. */
    synchronized Client newAccount() {
        return new CyrusClient(URI.create("http://" + Ports.LOOPBACK + ":" + port), unused.next());
    }

    /** Cyrus indexes text in the background. This waits until it finds the event, which the account has just got. */
    static void awaitIndexed(Client account, ObjectNode event) {
        long deadline = System.nanoTime() + TO_INDEX.toNanos();
        while (!account.search(event.required("title").asString())
                .meaning()
                .get()
                .contains(event.required("uid").asString())) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Cyrus has not indexed an event after " + TO_INDEX);
            }
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
        }
    }

    List<ProcessHandle> processes() {
        return Processes.family(folder.resolve("run/master.pid"));
    }

    private void stop() {
        Processes.run(List.of("benchmarks/cyrus", "stop", folder.toString()));
        FileSystemUtils.deleteRecursively(folder.toFile());
    }

    @Override
    public void close() {
        stop();
        Runtime.getRuntime().removeShutdownHook(onExit);
    }
}
