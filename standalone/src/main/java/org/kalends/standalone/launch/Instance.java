package org.kalends.standalone.launch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.StartException;
import org.kalends.standalone.kafka.Broker;
import org.kalends.standalone.postgres.Login;
import org.kalends.standalone.postgres.Postgres;
import org.kalends.standalone.postgres.Roles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** All of Kalends on one data folder. {@link #close} may come from any thread at any moment, also during start-up. */
public final class Instance implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);
    private static final Duration READY_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration READY_POLL = Duration.ofMillis(100);

    private final DataFolder data;
    private final Plan plan;
    private final Wiring wiring;
    private final Map<Service, Runner> runners = new ConcurrentHashMap<>();
    private final CompletableFuture<Optional<Login>> superuser = new CompletableFuture<>();
    private final CompletableFuture<Optional<String>> bootstrapServers = new CompletableFuture<>();
    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile boolean closed;

    /** Takes over the data folder, and closes it at the end. */
    public Instance(DataFolder data, Plan plan) {
        this.data = data;
        this.plan = plan;
        this.wiring = new Wiring(data, plan);
    }

    public Wiring wiring() {
        return wiring;
    }

    /** The superuser's login, unless the database is the operator's. */
    public Optional<Login> superuser() {
        return superuser.join();
    }

    /** What a client of the broker needs besides its address. */
    public Map<String, String> brokerSettings() {
        return plan.broker().map(Broker::clientSettings).orElse(Map.of());
    }

    /** The broker's address, unless Kafka is the operator's. */
    public Optional<String> bootstrapServers() {
        return bootstrapServers.join();
    }

    /** Starts everything side by side. Returns when all is ready, and throws at the first failure. */
    public void start() {
        startOn(Instance::onThread);
    }

    /** The same, with each service started by the executor. One that runs it at once starts them in turn. */
    public void start(Executor executor) {
        startOn(part -> executor);
    }

    private void startOn(Function<String, Executor> executors) {
        if (begun.getAndSet(true)) {
            throw new StartException("this instance has been started or stopped before");
        }
        superuser.completeAsync(() -> plan.postgres().map(Postgres::start), onThread("start-postgres"));
        bootstrapServers.completeAsync(() -> plan.broker().map(Broker::start), onThread("start-kafka"));
        List<CompletableFuture<?>> parts = new ArrayList<>(List.of(superuser, bootstrapServers));
        for (Service service : Service.values()) {
            parts.add(CompletableFuture.runAsync(
                    () -> launch(service, Map.of()), executors.apply("start-" + service.moduleName())));
        }
        awaitAll(parts);
        for (Service service : Service.values()) {
            awaitReady(service);
        }
    }

    /** Threads of the common pool would not see the classes inside the packaged jar. */
    private static Executor onThread(String name) {
        return task -> new Thread(task, name).start();
    }

    private static void awaitAll(List<CompletableFuture<?>> parts) {
        CompletableFuture<Void> all = CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new));
        for (CompletableFuture<?> part : parts) {
            part.exceptionally(failure -> {
                all.completeExceptionally(failure);
                return null;
            });
        }
        try {
            all.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof StartException known
                    ? known
                    : new StartException("start-up failed: " + e.getMessage(), e);
        }
    }

    /** Starts one service afresh, on the ports that it had, with these settings over the usual ones. */
    public void launch(Service service, Map<String, String> overrides) {
        stop(service);
        Map<String, String> settings = settings(service);
        settings.putAll(overrides);
        Runner runner = plan.separate()
                ? new ChildProcess(service, data.folder("logs"), this::publish)
                : new InProcess(service, plan.clock());
        runners.put(service, runner);
        failIfClosed();
        runner.start(settings);
        publish();
    }

    /** What the service is started with, and so what a further replica needs beside ports of its own. */
    public Map<String, String> settings(Service service) {
        Map<String, String> settings = wiring.settings(service);
        service.schema().ifPresent(schema -> addStore(schema, settings));
        if (service.schema().isPresent() || service == Service.API_GATEWAY) {
            addBroker(settings);
        }
        return settings;
    }

    private void addStore(String schema, Map<String, String> settings) {
        superuser().ifPresent(admin -> {
            Login login = Roles.provide(admin, schema, data.secret("secrets/" + schema));
            settings.put("spring.datasource.url", login.url());
            settings.put("spring.datasource.username", login.user());
            settings.put("spring.datasource.password", login.password());
        });
    }

    private void addBroker(Map<String, String> settings) {
        bootstrapServers().ifPresent(servers -> settings.put("spring.kafka.bootstrap-servers", servers));
        brokerSettings().forEach((name, value) -> settings.put("spring.kafka.properties." + name, value));
    }

    public void awaitReady(Service service) {
        long deadline = System.nanoTime() + READY_TIMEOUT.toNanos();
        while (!Readiness.isReady(wiring.managementUrl(service))) {
            failIfClosed();
            if (System.nanoTime() - deadline > 0) {
                throw new StartException("%s was not ready after %d minutes; see the logs in %s"
                        .formatted(service.moduleName(), READY_TIMEOUT.toMinutes(), data.folder("logs")));
            }
            LockSupport.parkNanos(READY_POLL.toNanos());
        }
    }

    private void failIfClosed() {
        if (closed) {
            throw new StartException("stopped while starting");
        }
    }

    public void stop(Service service) {
        Runner runner = runners.get(service);
        if (runner != null) {
            runner.stop();
            publish();
        }
    }

    /** Lists the services that have a process now. */
    private void publish() {
        synchronized (runners) {
            if (closed) {
                return;
            }
            ObjectNode services = Json.object();
            new TreeMap<>(runners)
                    .forEach((service, runner) -> runner.pid()
                            .ifPresent(pid -> services.putObject(service.moduleName())
                                    .put("pid", pid)
                                    .put("url", wiring.url(service).toString())
                                    .put(
                                            "managementUrl",
                                            wiring.managementUrl(service).toString())));
            try {
                data.write("run/services.json", services.toPrettyString() + "\n");
            } catch (StartException e) {
                // A full disk must not keep a service from being restarted.
                LOG.error("services.json is out of date", e);
            }
        }
    }

    @Override
    public synchronized void close() {
        synchronized (runners) {
            if (closed) {
                return;
            }
            closed = true;
        }
        // The gateway is the first, so the requests in flight still find the services behind it.
        for (Service service : Service.values()) {
            attempt(() -> stop(service));
        }
        if (begun.getAndSet(true)) {
            // Stopping a server that has yet to start would let it start afterwards.
            CompletableFuture.allOf(superuser, bootstrapServers)
                    .exceptionally(failure -> null)
                    .join();
            attempt(() -> plan.broker().ifPresent(Broker::stop));
            attempt(() -> plan.postgres().ifPresent(Postgres::stop));
        }
        attempt(() -> data.delete("run"));
        data.close();
        LOG.info("Stopped");
    }

    private static void attempt(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            LOG.error("A step of stopping failed", e);
        }
    }
}
