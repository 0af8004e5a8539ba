package org.kalends.standalone;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.host.Settings;
import org.kalends.standalone.kafka.EmbeddedKafka;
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

    @Option(names = "--separate", description = "Run each service as a child process, and restart one that dies.")
    private boolean separate;

    private volatile boolean stopping;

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
            out.println("Kalends is ready at " + instance.wiring().url(Service.API_GATEWAY));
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
        boolean ownKafka = Settings.given("spring.kafka.bootstrap-servers").isEmpty();
        return new Plan(
                bind,
                publicPort,
                separate,
                ownDatabase ? Optional.of(new EmbeddedPostgres(data)) : Optional.empty(),
                ownKafka ? Optional.of(new EmbeddedKafka(data)) : Optional.empty(),
                Clock.systemUTC(),
                Map.of());
    }

    private void stop(Instance instance) {
        stopping = true;
        instance.close();
    }
}
