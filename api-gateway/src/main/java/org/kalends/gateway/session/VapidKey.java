package org.kalends.gateway.session;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.ApplicationServerKeys;
import org.kalends.json.Json;
import org.kalends.kit.Faults;
import org.kalends.kit.internal.InternalClient;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** The Session's {@code applicationServerKey}. It is fetched in the background, and kept while alert-service is down. */
@Component
final class VapidKey implements DisposableBean {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final InternalClient client;
    private final Clock clock;
    private final ScheduledExecutorService fetcher;
    private volatile @Nullable ApplicationServerKeys known;
    private Future<?> earlyFetch = CompletableFuture.completedFuture(null);
    private long earlyFetchDeadline;

    VapidKey(InternalClient client, Clock clock) {
        this.client = client;
        this.clock = clock;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("vapid-key-");
        threads.setDaemon(true);
        this.fetcher = Executors.newSingleThreadScheduledExecutor(threads);
        var unused = fetcher.scheduleWithFixedDelay(
                this::fetch, 0, ApplicationServerKeys.POLL.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Empty if alert-service has not answered since this gateway started. It never waits. */
    Optional<String> advertised() {
        return Optional.ofNullable(known)
                .map(keys -> keys.advertisedAt(clock.instant()).applicationServerKey());
    }

    /** Does not leave the first fetch to the next poll, so that a Session has the key as soon as all services are up. */
    void awaitFirst() {
        if (known != null) {
            return;
        }
        Future<?> fetch;
        long left;
        synchronized (this) {
            if (earlyFetch.isDone()) {
                earlyFetch = fetcher.submit(this::fetch);
                earlyFetchDeadline = System.nanoTime() + PATIENCE.toNanos();
            }
            fetch = earlyFetch;
            left = earlyFetchDeadline - System.nanoTime();
        }
        try {
            fetch.get(left, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            // The Session goes out without the capability, and its state changes once the key is here.
        }
    }

    private void fetch() {
        try {
            known = client.get(
                    Service.ALERT_SERVICE,
                    ApplicationServerKeys.PATH,
                    answer -> Json.MAPPER.readValue(answer.body(), ApplicationServerKeys.class));
        } catch (RuntimeException e) {
            // Usual while the services start side by side. An exception would end the polling.
            LoggerFactory.getLogger(VapidKey.class).debug("The VAPID key cannot be fetched", Faults.redacted(e));
        }
    }

    @Override
    public void destroy() {
        fetcher.shutdownNow();
    }
}
