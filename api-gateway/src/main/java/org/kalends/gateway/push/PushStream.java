package org.kalends.gateway.push;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.gateway.signin.LastingSignIn;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * One client's connection. It has no thread: whoever has something for it calls {@link #pump}, which writes as much as
 * the connection takes without waiting. Intervals are measured with {@link System#nanoTime}.
 */
abstract class PushStream {
    /** After so much silence something is sent, which keeps proxies from closing the connection and finds a dead one. */
    static final Duration KEEP_ALIVE = Duration.ofSeconds(30);

    /** For the last of what a stream has to send. At a shutdown, that includes requests in progress. */
    static final Duration LINGER_AT_SHUTDOWN = Duration.ofSeconds(10);

    private static final Duration LINGER = Duration.ofSeconds(2);

    private final Streams streams;
    private final LastingSignIn signIn;
    private final StreamMetrics metrics;
    private final AtomicReference<@Nullable End> end = new AtomicReference<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final AtomicBoolean pumpScheduled = new AtomicBoolean();
    private volatile @Nullable Backlog backlog;
    private volatile Instant confirmed;
    private volatile long nextChange = System.nanoTime();
    private volatile long nextReading = System.nanoTime();

    private record End(Ending reason, long deadline) {}

    PushStream(Streams streams, Channel channel, LastingSignIn signIn) {
        this.streams = streams;
        this.signIn = signIn;
        this.metrics = streams.metrics(channel);
        this.confirmed = streams.now();
    }

    /** Writes what is ready, and closes the connection once a stream that is ending has nothing left. Never blocks. */
    abstract void pump();

    /** Closes the connection at once. */
    abstract void disconnect();

    /** Whether the client has taken nothing for so long, or has never got its connection. */
    abstract boolean isStalled(Duration timeout);

    final Id userId() {
        return signIn.first().principalId();
    }

    final LastingSignIn signIn() {
        return signIn;
    }

    final StreamMetrics metrics() {
        return metrics;
    }

    /** When the sign-in was last known to hold. */
    final Instant confirmed() {
        return confirmed;
    }

    final void confirm(Instant at) {
        confirmed = at;
    }

    /** Empty while push is off. */
    final Optional<Backlog> backlog() {
        return Optional.ofNullable(backlog);
    }

    final boolean isServing(Backlog other) {
        return other.equals(backlog) && ending().isEmpty();
    }

    /**
     * Turns push on. No change from here on is missed.
     *
     * @param clientWaits whether the client learns only after this returns that push is on
     */
    final void enablePush(Interest interest, Optional<PushState> resumedFrom, boolean clientWaits) {
        Backlog fresh = new Backlog(interest, resumedFrom);
        Optional<Backlog> old = backlog();
        backlog = fresh;
        old.ifPresent(replaced -> replaced.moveAlertsTo(fresh));
        if (resumedFrom.isPresent()) {
            streams.readings().catchUp(this, fresh);
        } else {
            streams.readings().start(this, fresh, clientWaits);
        }
    }

    final void disablePush() {
        backlog = null;
    }

    final void offer(FiredAlerts.Firing firing) {
        if (backlog().filter(each -> !each.offer(firing)).isPresent()) {
            metrics.droppedAlerts(1);
            end(Ending.STALLED);
        }
    }

    /** The next CalendarAlert to send. */
    final Optional<ObjectNode> nextAlert() {
        Optional<FiredAlerts.Firing> firing =
                backlog().filter(unused -> mayPush()).flatMap(Backlog::takeAlert);
        firing.ifPresent(unused -> metrics.sentAlert());
        return firing.map(FiredAlerts.Firing::toCalendarAlert);
    }

    /** The next StateChange to send. One that comes hard on the last is held back, and merged with what follows. */
    final Optional<Backlog.Change> nextChange() {
        Backlog current = backlog;
        if (current == null || !isServing(current) || !current.hasChange()) {
            return Optional.empty();
        }
        long early = nextChange - System.nanoTime();
        if (early > 0) {
            if (!pumpScheduled.getAndSet(true)) {
                streams.after(Duration.ofNanos(early), () -> {
                    pumpScheduled.set(false);
                    pump();
                });
            }
            return Optional.empty();
        }
        nextChange = System.nanoTime() + streams.settings().minInterval().toNanos();
        metrics.sentStateChange();
        return Optional.of(current.takeChange());
    }

    /** An alert is not sent again, so those that wait still go out, but not to one who has lost their sign-in. */
    private boolean mayPush() {
        return !ending().equals(Optional.of(Ending.SIGN_IN));
    }

    final void postponeReading(Duration by) {
        nextReading = System.nanoTime() + by.toNanos();
    }

    /** Is called several times a second. */
    final void tick(Instant now) {
        End begun = end.get();
        if (begun != null && System.nanoTime() - begun.deadline() > 0) {
            disconnect();
            closed();
        } else if (signIn.hasExpired(now)) {
            end(Ending.SIGN_IN);
        } else if (isStalled(streams.settings().stallTimeout())) {
            end(Ending.STALLED);
        } else {
            if (System.nanoTime() - nextReading >= 0) {
                backlog().ifPresent(current -> streams.readings().catchUp(this, current));
            }
            pump();
        }
    }

    final Optional<Ending> ending() {
        return Optional.ofNullable(end.get()).map(End::reason);
    }

    /** Ends the stream in good order, or by force if that takes too long. */
    final void end(Ending reason) {
        beginEnding(reason);
        pump();
    }

    final void beginEnding(Ending reason) {
        Duration linger = reason == Ending.SHUTDOWN ? LINGER_AT_SHUTDOWN : LINGER;
        end.compareAndSet(null, new End(reason, System.nanoTime() + linger.toNanos()));
    }

    /** To call when the connection is gone, once or more. */
    final void closed() {
        beginEnding(Ending.CLIENT);
        if (!closed.getAndSet(true)) {
            streams.remove(this);
            metrics.droppedAlerts(backlog().map(Backlog::alertsWaiting).orElse(0));
            metrics.closed(ending().orElseThrow());
        }
    }

    static boolean hasPassed(Duration interval, long sinceNanos) {
        return System.nanoTime() - sinceNanos >= interval.toNanos();
    }
}
