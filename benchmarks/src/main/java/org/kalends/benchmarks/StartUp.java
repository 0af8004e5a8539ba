package org.kalends.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "start-up", description = "A later start of the standalone, against plain contexts in turn.")
final class StartUp implements Callable<Integer> {
    private static final double TARGET = 0.5;

    @Option(names = "--rounds", description = "Each starts both.")
    private int rounds = 3;

    @Override
    public Integer call() throws IOException {
        Samples tuned = new Samples();
        Samples plain = new Samples();
        try (Server server = Server.standalone()) {
            for (int round = 0; round < rounds; round++) {
                tuned.add(server.restart(server.command()).toNanos());
                plain.add(server.restart(List.of(
                                Processes.tool("java"),
                                "--enable-native-access=ALL-UNNAMED",
                                "-cp",
                                System.getProperty("java.class.path"),
                                PlainStart.class.getName(),
                                server.data().toString()))
                        .toNanos());
            }
        }
        double ratio = tuned.percentile(50) / plain.percentile(50);
        System.out.println(Benchmarks.format(
                "./kalends start takes %.2f of the time%n  ./kalends start: %s%n  plain, in turn:  %s",
                ratio, tuned, plain));
        return Benchmarks.verdict("half the time", ratio <= TARGET);
    }
}
