package org.kalends.kit.serving;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.Outage;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Threads that work off a queue in the database. A service declares it as a bean. */
public final class Workers implements SmartLifecycle {
    private static final Duration TO_FINISH = Duration.ofSeconds(5);

    private final String name;
    private final int count;
    private final BooleanSupplier step;
    private final Pause pause;
    private final Outage outage;
    private volatile @Nullable ExecutorService threads;

    /** Waits until there may be more to do, and at most about a second. */
    @FunctionalInterface
    public interface Pause {
        void await() throws InterruptedException;
    }

    /** {@code step} does a little of the work, and says whether there was any. */
    public Workers(String name, int count, BooleanSupplier step, Pause pause) {
        this.name = name;
        this.count = count;
        this.step = step;
        this.pause = pause;
        this.outage = new Outage(Workers.class, "Working off the " + name + " queue");
    }

    private void run() {
        try {
            while (isRunning()) {
                AtomicBoolean found = new AtomicBoolean();
                if (!outage.attempt(() -> found.set(step.getAsBoolean())) || !found.get()) {
                    pause.await();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void start() {
        var factory = new CustomizableThreadFactory(name + "-");
        factory.setDaemon(true);
        ExecutorService started = Executors.newFixedThreadPool(count, factory);
        threads = started;
        for (int i = 0; i < count; i++) {
            started.execute(this::run);
        }
    }

    /** Lets a step finish, or a mail that is being handed over would go out again after the next start. */
    @Override
    public void stop() {
        ExecutorService running = threads;
        threads = null;
        if (running != null) {
            running.shutdown();
            try {
                if (!running.awaitTermination(TO_FINISH.toMillis(), TimeUnit.MILLISECONDS)) {
                    running.shutdownNow();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public boolean isRunning() {
        return threads != null;
    }
}
