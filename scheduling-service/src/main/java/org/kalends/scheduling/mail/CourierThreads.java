package org.kalends.scheduling.mail;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.Outage;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Keeps the courier going. Each replica wakes at its own commits, and polls for retries and for what others left. */
@Component
final class CourierThreads implements SmartLifecycle {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration TO_FINISH = Duration.ofSeconds(5);

    private final Courier courier;
    private final MailQueue queue;
    private final int count;
    private final Outage outage = new Outage(CourierThreads.class, "Working off the mail queue");
    private volatile @Nullable ExecutorService threads;

    CourierThreads(Courier courier, MailQueue queue, MailSettings settings) {
        this.courier = courier;
        this.queue = queue;
        this.count = settings.connections();
    }

    private void run() {
        try {
            while (isRunning()) {
                AtomicBoolean found = new AtomicBoolean();
                if (!outage.attempt(() -> found.set(courier.tryNext())) || !found.get()) {
                    queue.awaitArrival(POLL);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void start() {
        var factory = new CustomizableThreadFactory("mail-");
        factory.setDaemon(true);
        ExecutorService started = Executors.newFixedThreadPool(count, factory);
        threads = started;
        for (int i = 0; i < count; i++) {
            started.execute(this::run);
        }
    }

    /** Lets a mail that is being handed over finish, or it would go out again after the next start. */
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
