package org.kalends.benchmarks;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.kafka.EmbeddedKafka;
import org.kalends.standalone.launch.Instance;
import org.kalends.standalone.launch.Plan;
import org.kalends.standalone.postgres.EmbeddedPostgres;

/**
 * The yardstick of {@link StartUp}: one service after the other, beside PostgreSQL and Kafka, with the JVM's defaults.
 * Its one argument is a data folder.
 */
final class PlainStart {
    private PlainStart() {}

    public static void main(String[] arguments) throws InterruptedException {
        DataFolder data = DataFolder.open(Path.of(arguments[0]));
        Logs.toFile(data.folder("logs").resolve("kalends.log"));
        Instance instance = new Instance(
                data,
                new Plan(
                        Ports.LOOPBACK,
                        Ports.free(),
                        false,
                        Optional.of(new EmbeddedPostgres(data)),
                        Optional.of(new EmbeddedKafka(data)),
                        Clock.systemUTC(),
                        Map.of()));
        Runtime.getRuntime().addShutdownHook(new Thread(instance::close));
        try {
            instance.start(Runnable::run);
        } catch (RuntimeException e) {
            System.err.println(e.getMessage());
            // What has started would keep the JVM alive.
            System.exit(1);
        }
        System.out.println(Server.READY + instance.wiring().url(Service.API_GATEWAY));
        Thread.currentThread().join();
    }
}
