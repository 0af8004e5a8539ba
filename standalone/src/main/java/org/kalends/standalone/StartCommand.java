package org.kalends.standalone;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.kalends.contracts.Service;
import org.kalends.standalone.demo.Demo;
import org.kalends.standalone.host.ClassArchive;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.OldGarbage;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.host.Settings;
import org.kalends.standalone.kafka.EmbeddedKafka;
import org.kalends.standalone.kafka.ExternalKafka;
import org.kalends.standalone.launch.Instance;
import org.kalends.standalone.launch.Plan;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.ExternalPostgres;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "start",
        description = "Run the server in the foreground, until Ctrl-C or SIGTERM.",
        sortOptions = false)
final class StartCommand implements Callable<Integer> {
    private static final String MAIL_FOLDER = "kalends.mail.folder";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The public port; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String bind = Ports.LOOPBACK;

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "Where everything is kept. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("./data");

    @Option(names = "--demo", description = "Add a few people, a room and events, and print a request to try.")
    private boolean demo;

    @Option(names = "--separate", description = "Run each service as a child process, and restart one that dies.")
    private boolean separate;

    private volatile boolean stopping;
    private volatile boolean hasServed;

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        int publicPort = Ports.claim(bind, port);
        DataFolder data = DataFolder.open(folder);
        Path logs = data.folder("logs");
        Logs.toFile(logs.resolve("kalends.log"));
        ExternalPostgres.check();
        Instance instance = new Instance(data, plan(data, publicPort));
        // Every way out, a failure included, ends in System.exit and so passes through here.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(instance), "stop"));
        try {
            out.println("Starting on " + data.root() + " (logs are in " + logs + ")");
            instance.start();
            hasServed = true;
            OldGarbage.watch();
            URI url = instance.wiring().url(Service.API_GATEWAY);
            List<String> lines = new ArrayList<>(List.of("Kalends is ready at " + url));
            lines.add("CalDAV is at " + url.resolve("/dav/"));
            if (demo) {
                lines.addAll(installDemo(data, url, instance.wiring().adminToken()));
            }
            if (catchesMail()) {
                lines.add("Mail to outside guests is not sent, but written to " + data.folder("mail"));
            }
            // In one piece, for scripts that wait for the first line and then read the rest.
            out.println(String.join(System.lineSeparator(), lines));
        } catch (RuntimeException e) {
            if (!stopping) {
                LoggerFactory.getLogger(StartCommand.class).error("Could not start", e);
                throw e;
            }
        }
        Thread.currentThread().join();
        return 0;
    }

    private Plan plan(DataFolder data, int publicPort) {
        boolean ownDatabase = ExternalPostgres.url().isEmpty();
        Optional<ExternalKafka> cluster = ExternalKafka.given();
        if (cluster.isPresent() && !cluster.get().answers()) {
            warn("no broker in SPRING_KAFKA_BOOTSTRAP_SERVERS answers; messages are kept until one does");
        }
        return new Plan(
                bind,
                publicPort,
                separate,
                ownDatabase ? Optional.of(new EmbeddedPostgres(data)) : Optional.empty(),
                cluster.isEmpty() ? Optional.of(new EmbeddedKafka(data)) : Optional.empty(),
                Clock.systemUTC(),
                catchesMail() ? Map.of(MAIL_FOLDER, data.folder("mail").toString()) : Map.of());
    }

    private boolean catchesMail() {
        return demo
                && Settings.given("spring.mail.host").isEmpty()
                && Settings.given(MAIL_FOLDER).isEmpty();
    }

    /** Someone may have changed a demo user's password since the last start, which is no reason to stop serving. */
    private List<String> installDemo(DataFolder data, URI url, String adminToken) {
        try {
            return new Demo(data, url, adminToken).install();
        } catch (RuntimeException e) {
            if (stopping) {
                throw e;
            }
            warn("the demo is incomplete: " + e.getMessage());
            return List.of();
        }
    }

    private void warn(String line) {
        spec.commandLine().getErr().println("kalends: warning: " + line);
    }

    private void stop(Instance instance) {
        stopping = true;
        instance.close();
        // A process that only supervises has loaded few of the classes.
        ClassArchive.wanted().filter(archive -> hasServed && !separate).ifPresent(archive -> {
            spec.commandLine().getOut().println("Stopped. Archiving classes, once, so that later starts are quicker");
            archive.write();
        });
    }
}
