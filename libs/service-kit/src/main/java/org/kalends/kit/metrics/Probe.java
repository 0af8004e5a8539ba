package org.kalends.kit.metrics;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.Outage;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Reads figures from another server when a scrape wants them, on a thread of its own, so that the scrape can give up.
 * One reading runs at a time, and serves all gauges.
 */
public final class Probe<T> {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PATIENCE_IN_TROUBLE = Duration.ofMillis(250);

    /** How long a reading that came too late for its own scrape may serve the next. */
    private static final Duration LATE_LIFE = Duration.ofSeconds(75);

    private final Supplier<T> source;
    private final Duration patience;
    private final Outage outage;
    private final ExecutorService thread;
    private @Nullable Reading<T> running;
    private @Nullable Result<T> last;

    private record Reading<T>(long began, long deadline, CompletableFuture<Result<T>> result) {}

    /** Times are those of {@link System#nanoTime}. The figures are empty if the reading failed. */
    private record Result<T>(Optional<T> figures, long began, long ended, boolean wasLate) {
        /** For as long as it took to get, so that a scrape waits once for a slow server, and never sees a quick one stale. */
        boolean isFresh(long now) {
            return !wasLate && now - ended < ended - began;
        }

        boolean standsIn(long now) {
            return wasLate && now - ended < LATE_LIFE.toNanos();
        }
    }

    /** @param what is read, such as "consumer lag" */
    public Probe(String what, Supplier<T> source) {
        this(what, source, PATIENCE);
    }

    Probe(String what, Supplier<T> source, Duration patience) {
        this.source = source;
        this.patience = patience;
        this.outage = new Outage(Probe.class, "Reading the " + what + " for the metrics");
        var factory = new CustomizableThreadFactory("probe-");
        factory.setDaemon(true);
        this.thread = Executors.newSingleThreadExecutor(factory);
    }

    /** Empty if the server does not answer in time. */
    public Optional<T> read() {
        Reading<T> reading;
        Optional<T> fallback;
        synchronized (this) {
            long now = System.nanoTime();
            if (last != null && last.isFresh(now)) {
                return last.figures();
            }
            if (thread.isShutdown()) {
                return Optional.empty();
            }
            reading = running == null ? begin(now) : running;
            fallback = last != null && last.standsIn(now) ? last.figures() : Optional.empty();
        }
        try {
            return reading.result()
                    .get(reading.deadline() - System.nanoTime(), TimeUnit.NANOSECONDS)
                    .figures();
        } catch (TimeoutException | ExecutionException e) {
            return fallback;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return fallback;
        }
    }

    private Reading<T> begin(long now) {
        boolean hasFailed = last != null && last.figures().isEmpty();
        Reading<T> reading = new Reading<>(
                now, now + (hasFailed ? PATIENCE_IN_TROUBLE : patience).toNanos(), new CompletableFuture<>());
        running = reading;
        thread.execute(() -> take(reading));
        return reading;
    }

    private void take(Reading<T> reading) {
        Optional<T> figures = Optional.empty();
        try {
            figures = Optional.of(source.get());
            outage.succeeded();
        } catch (RuntimeException e) {
            if (!thread.isShutdown()) {
                outage.failed(e);
            }
        } finally {
            long now = System.nanoTime();
            Result<T> result = new Result<>(figures, reading.began(), now, now - reading.deadline() > 0);
            synchronized (this) {
                last = result;
                running = null;
            }
            reading.result().complete(result);
        }
    }

    /** Ends the thread, after the reading in progress and then {@code cleanUp}. It does not wait. */
    public synchronized void close(Runnable cleanUp) {
        if (!thread.isShutdown()) {
            thread.execute(cleanUp);
            thread.shutdown();
        }
    }
}
