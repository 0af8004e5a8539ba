package org.kalends.gateway.push;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.problem.Refusal;
import org.kalends.json.Id;
import org.kalends.kit.Outage;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** The open streams of this replica. It admits them, gives them their ticks, and ends them at a shutdown. */
@Component
final class Streams implements SmartLifecycle, DisposableBean {
    private static final Duration TICK = Duration.ofMillis(250);

    private final Map<Id, List<PushStream>> byUser = new ConcurrentHashMap<>();
    private final Map<Channel, StreamMetrics> metrics = new EnumMap<>(Channel.class);
    private final ScheduledExecutorService timer = new ScheduledThreadPoolExecutor(2, Pools.threads("push-timer-"));
    private final Outage ticking = new Outage(Streams.class, "Tending a stream");
    private final StreamSettings settings;
    private final Readings readings;
    private final Refusals refusals;
    private final Clock clock;
    private final long maxTotal;
    private int count;
    private boolean stopping;
    private volatile boolean running;

    Streams(
            StreamSettings settings,
            Readings readings,
            Refusals refusals,
            Clock clock,
            MeterRegistry meters,
            Environment environment) {
        this.settings = settings;
        this.readings = readings;
        this.refusals = refusals;
        this.clock = clock;
        this.maxTotal = settings.maxTotalIn(Runtime.getRuntime().maxMemory(), environment);
        for (Channel channel : Channel.values()) {
            metrics.put(channel, new StreamMetrics(channel, meters));
        }
    }

    StreamSettings settings() {
        return settings;
    }

    Readings readings() {
        return readings;
    }

    Instant now() {
        return clock.instant();
    }

    StreamMetrics metrics(Channel channel) {
        return requireNonNull(metrics.get(channel));
    }

    List<PushStream> of(Id userId) {
        return byUser.getOrDefault(userId, List.of());
    }

    List<PushStream> all() {
        return byUser.values().stream().flatMap(List::stream).toList();
    }

    /** Throws a {@link Refusal} if there is no room. */
    synchronized void add(PushStream stream) {
        if (stopping) {
            throw Refusal.unavailable("This gateway is shutting down");
        }
        List<PushStream> others = of(stream.userId());
        if (others.size() >= settings.maxPerUser()) {
            throw refusals.exceeded(Limit.MAX_STREAMS, settings.maxPerUser()).retryAfter(Duration.ofSeconds(5));
        }
        if (count >= maxTotal) {
            throw refusals.exceeded(Limit.MAX_STREAMS_TOTAL, maxTotal).retryAfter(Duration.ofSeconds(5));
        }
        byUser.put(
                stream.userId(),
                Stream.concat(others.stream(), Stream.of(stream)).toList());
        count++;
        stream.metrics().opened();
    }

    synchronized void remove(PushStream stream) {
        List<PushStream> others = of(stream.userId()).stream()
                .filter(other -> !other.equals(stream))
                .toList();
        byUser.compute(stream.userId(), (unused, before) -> others.isEmpty() ? null : others);
        count--;
        notifyAll();
    }

    void after(Duration delay, Runnable task) {
        var unused = timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    private void tick() {
        Instant now = now();
        all().forEach(stream -> ticking.attempt(() -> stream.tick(now)));
    }

    @Override
    public void start() {
        running = true;
        var unused = timer.scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Comes before the web server's own shutdown, which would cut these connections without a word. */
    @Override
    public void stop() {
        synchronized (this) {
            stopping = true;
        }
        all().forEach(stream -> stream.end(Ending.SHUTDOWN));
        awaitNone(PushStream.LINGER_AT_SHUTDOWN.plusSeconds(1));
        running = false;
    }

    private synchronized void awaitNone(Duration patience) {
        long began = System.nanoTime();
        try {
            while (count > 0 && !PushStream.hasPassed(patience, began)) {
                wait(TICK.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public void destroy() {
        timer.shutdownNow();
    }
}
