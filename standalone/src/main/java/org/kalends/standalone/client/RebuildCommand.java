package org.kalends.standalone.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.AdminCalls;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** Starts rebuilds through the admin API, and follows them to their end. */
@Command(name = "rebuild", description = "Checks a derived copy against its source, and repairs it while it is in use.")
public final class RebuildCommand implements Runnable {
    /** The second is derived from the first. */
    private static final List<String> COPIES = List.of(AdminCalls.DIRECTORY_COPY, AdminCalls.ALERTS_COPY);

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration REPORT_EVERY = Duration.ofSeconds(5);

    @Parameters(
            paramLabel = "COPY",
            arity = "1..2",
            description = "directory (event-service's copy of it), alerts (the alert schedule), or both.")
    private List<String> copies = new ArrayList<>();

    @Option(names = "--account", paramLabel = "ID|EMAIL", description = "Only this account.")
    private @Nullable String account;

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            description = "How long to wait while a service is down. Default: 120.")
    private int patience = 120;

    @Mixin
    private AdminOptions admin = new AdminOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        if (!COPIES.containsAll(copies)) {
            throw new ParameterException(requireNonNull(spec).commandLine(), "COPY must be directory or alerts");
        }
        String query = account == null ? "" : "?account=" + admin.accountId(account);
        COPIES.stream().filter(copies::contains).forEach(copy -> rebuild(copy, query));
    }

    private void rebuild(String copy, String query) {
        String path = AdminCalls.REBUILDS.substring(1) + copy;
        JsonNode report = follow(
                copy,
                path + "/" + admin.call("POST", path + query, null).path("id").asString(""));
        if (!report.path("state").asString("").equals("done")) {
            throw new ClientException(
                    copy + ": " + counts(report) + ". " + report.path("failure").stringValue(""));
        }
        say(copy + ": done, " + counts(report) + ".");
    }

    private JsonNode follow(String copy, String path) {
        long lastReport = System.nanoTime();
        long lastWell = lastReport;
        while (true) {
            LockSupport.parkNanos(POLL.toNanos());
            String status;
            try {
                JsonNode report = admin.call("GET", path, null);
                if (!report.path("state").asString("").equals("running")) {
                    return report;
                }
                String problem = report.path("delay").stringValue("");
                status = counts(report) + (problem.isEmpty() ? "" : "; " + problem);
                if (problem.isEmpty()) {
                    lastWell = System.nanoTime();
                }
            } catch (ClientException down) {
                status = String.valueOf(down.getMessage());
            }
            long now = System.nanoTime();
            if (now - lastWell > Duration.ofSeconds(patience).toNanos()) {
                throw new ClientException(copy + ": " + status + ". The rebuild goes on when it can; see /" + path);
            }
            if (now - lastReport > REPORT_EVERY.toNanos()) {
                say(copy + ": " + status);
                lastReport = now;
            }
        }
    }

    private static String counts(JsonNode report) {
        return report.path("checked").asLong(0) + " records checked, "
                + report.path("repaired").asLong(0) + " repaired";
    }

    private void say(String line) {
        requireNonNull(spec).commandLine().getOut().println(Terminal.harmless(line));
    }
}
