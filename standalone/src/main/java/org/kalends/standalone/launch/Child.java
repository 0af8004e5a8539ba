package org.kalends.standalone.launch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.Callable;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.OldGarbage;
import org.kalends.standalone.host.StartException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tools.jackson.core.type.TypeReference;

/** The inside of a child process of {@code start --separate}. It is not meant to be typed. */
@Command(name = Child.COMMAND, hidden = true)
public final class Child implements Callable<Integer> {
    static final String COMMAND = "internal-child";
    static final String MAIN_CLASS = "org.kalends.standalone.Kalends";

    /** Settings hold secrets, which every user of the machine could read on a command line. */
    static final String SETTINGS_VARIABLE = "STANDALONE_CHILD_SETTINGS";

    static final String STARTED = "started";
    static final String FAILED = "failed: ";

    @Parameters(index = "0")
    private Service service = Service.API_GATEWAY;

    @Parameters(index = "1")
    private Path log = Path.of("");

    @Override
    public Integer call() throws InterruptedException {
        String json = System.getenv(SETTINGS_VARIABLE);
        if (json == null) {
            throw new StartException(COMMAND + " is run only by 'kalends start --separate'");
        }
        Thread watcher = new Thread(Child::endWithParent, "watch-parent");
        watcher.start();
        Logs.toFile(log);
        Runner runner = new InProcess(service, Clock.systemUTC());
        Runtime.getRuntime().addShutdownHook(new Thread(runner::stop, "stop"));
        try {
            runner.start(Json.MAPPER.readValue(json, new TypeReference<Map<String, String>>() {}));
        } catch (StartException e) {
            System.out.println(FAILED + e.getMessage());
            return 1;
        }
        System.out.println(STARTED);
        OldGarbage.watch();
        watcher.join();
        return 0;
    }

    /**
     * The parent holds the other end of standard input, which closes however it dies. The child then halts, as it would
     * have inside the parent: a slow stop would keep the public port from the next start.
     */
    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            LoggerFactory.getLogger(Child.class).warn("Lost the pipe from the parent process", e);
        }
        Runtime.getRuntime().halt(1);
    }
}
