package org.kalends.gateway.push;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.kalends.kit.Outage;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.stereotype.Component;

/** Makes the readings that backlogs need, on a few threads, so that a wave of reconnections cannot swamp the services. */
@Component
final class Readings implements DisposableBean {
    /** How long a client waits for the first one. A service that is down must not keep streams from opening. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Backlog.Reading FAILED = new Backlog.Reading(Map.of(), false);

    private final ExecutorService pool = Pools.queueing("push-reading-", 8);
    private final Outage outage = new Outage(Readings.class, "Reading states for a stream");
    private final StateReader reader;

    Readings(StateReader reader) {
        this.reader = reader;
    }

    /** Finds where a new client starts. If that fails, its first reconnection reports more than has changed. */
    void start(PushStream stream, Backlog backlog, boolean clientWaits) {
        // Once it has timed out, it is no longer run.
        Backlog.Reading reading = CompletableFuture.supplyAsync(() -> read(stream, backlog), pool)
                .completeOnTimeout(FAILED, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        backlog.startFrom(reading.states(), clientWaits);
    }

    /** Catches up in the background, if the backlog needs that. */
    void catchUp(PushStream stream, Backlog backlog) {
        if (backlog.claimReading()) {
            pool.execute(() -> {
                Backlog.Reading reading = read(stream, backlog);
                if (!reading.isComplete()) {
                    stream.postponeReading(RETRY);
                }
                backlog.catchUp(reading);
                stream.pump();
            });
        }
    }

    private Backlog.Reading read(PushStream stream, Backlog backlog) {
        if (backlog.interest().names().isEmpty() || !stream.isServing(backlog)) {
            return new Backlog.Reading(Map.of(), true);
        }
        AtomicReference<Backlog.Reading> reading = new AtomicReference<>(FAILED);
        outage.attempt(() -> reading.set(reader.read(stream.signIn(), backlog.interest())));
        return requireNonNull(reading.get());
    }

    @Override
    public void destroy() {
        pool.shutdownNow();
    }
}
