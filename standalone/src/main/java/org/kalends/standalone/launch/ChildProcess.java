package org.kalends.standalone.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.standalone.host.Settings;
import org.kalends.standalone.host.StartException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a service as a child process, which is {@link Child}, and starts another whenever that one dies. */
final class ChildProcess implements Runner {
    private static final Logger LOG = LoggerFactory.getLogger(ChildProcess.class);
    private static final long RESTART_PAUSE_SECONDS = 1;
    private static final long STOP_SECONDS = 60;

    private final Service service;
    private final Path logs;
    private final Runnable onChange;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile @Nullable Process process;

    ChildProcess(Service service, Path logs, Runnable onChange) {
        this.service = service;
        this.logs = logs;
        this.onChange = onChange;
    }

    @Override
    public void start(Map<String, String> settings) {
        Process first = spawn(settings);
        awaitStart(first);
        Thread supervisor = new Thread(() -> supervise(first, settings), "supervise-" + service.moduleName());
        supervisor.setDaemon(true);
        supervisor.start();
    }

    private void supervise(Process first, Map<String, String> settings) {
        Process current = first;
        try {
            while (true) {
                int status = current.waitFor();
                onChange.run();
                if (stopping.await(RESTART_PAUSE_SECONDS, TimeUnit.SECONDS)) {
                    return;
                }
                LOG.warn("{} ended with status {}; starting it again", service.moduleName(), status);
                try {
                    current = spawn(settings);
                    awaitStart(current);
                } catch (StartException e) {
                    LOG.warn(e.getMessage());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Process spawn(Map<String, String> settings) {
        ProcessBuilder builder = new ProcessBuilder(command())
                .redirectError(Redirect.to(
                        logs.resolve(service.moduleName() + ".stderr").toFile()));
        Map<String, String> all = new HashMap<>(Settings.systemProperties());
        all.putAll(settings);
        builder.environment().put(Child.SETTINGS_VARIABLE, Json.text(all));
        Process started;
        synchronized (this) {
            if (stopping.getCount() == 0) {
                throw new StartException(service.moduleName() + " did not start: it was told to stop");
            }
            try {
                started = builder.start();
            } catch (IOException e) {
                throw new StartException(service.moduleName() + " did not start: " + e.getMessage(), e);
            }
            process = started;
        }
        onChange.run();
        return started;
    }

    private List<String> command() {
        // Ctrl-C reaches the whole process group. The children ignore it, so that the parent can stop them in order.
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "sh"));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // Heap and compiler options carry over. Agents may hold a port, and system properties a secret.
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.matches("-X(m|ss|X:|log:cds=off).*"))
                .forEach(command::add);
        String classPath = System.getProperty("java.class.path");
        boolean packaged = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        command.addAll(packaged ? List.of("-jar", classPath) : List.of("-cp", classPath, Child.MAIN_CLASS));
        command.addAll(List.of(
                Child.COMMAND,
                service.name(),
                logs.resolve(service.moduleName() + ".log").toString()));
        return command;
    }

    private void awaitStart(Process child) {
        try (BufferedReader output = child.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.equals(Child.STARTED)) {
                    return;
                }
                if (line.startsWith(Child.FAILED)) {
                    throw new StartException(line.substring(Child.FAILED.length()));
                }
            }
        } catch (IOException e) {
            throw new StartException(service.moduleName() + " did not start: " + e.getMessage(), e);
        }
        throw new StartException(service.moduleName() + " ended while it was starting; see its files in " + logs);
    }

    @Override
    public synchronized void stop() {
        stopping.countDown();
        Process child = process;
        if (child == null) {
            return;
        }
        child.toHandle().destroy();
        if (child.onExit()
                .completeOnTimeout(child, STOP_SECONDS, TimeUnit.SECONDS)
                .join()
                .isAlive()) {
            LOG.warn("{} did not stop within {} s; killing it", service.moduleName(), STOP_SECONDS);
            child.destroyForcibly().onExit().join();
        }
    }

    @Override
    public OptionalLong pid() {
        Process child = process;
        return child != null && child.isAlive() ? OptionalLong.of(child.pid()) : OptionalLong.empty();
    }
}
