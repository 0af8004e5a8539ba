package org.kalends.alert.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.kalends.kit.Faults;
import org.kalends.kit.Outage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Sends the backlog. Each request has a thread of its own, and one further thread does all work on the database, so that
 * a burst takes one connection from the firing of alerts and no more.
 */
@Component
final class PushDispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(PushDispatcher.class);

    /** For pauses that run out, and for what a dead replica left. New messages wake the dispatcher. */
    private static final Duration POLL = Duration.ofMillis(250);

    /** How long open requests may still take at a shutdown. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final Claims claims;
    private final Backlog backlog;
    private final CredentialChecks credentials;
    private final VapidTokens tokens;
    private final PushClient client;
    private final PushMetrics metrics;
    private final Clock clock;
    private final Slots slots;
    private final ExecutorService senders = Executors.newCachedThreadPool(Threads.named("push-sender-"));
    private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();
    private final Semaphore wakeUps = new Semaphore(0);
    private final Outage outage = new Outage(PushDispatcher.class, "Dispatching Web Push");
    private volatile @Nullable Thread thread;

    private record Finished(Claims.Claim claim, Push push, Result result) {}

    PushDispatcher(
            Claims claims,
            Backlog backlog,
            CredentialChecks credentials,
            VapidTokens tokens,
            PushClient client,
            PushMetrics metrics,
            PushSettings settings,
            Clock clock) {
        this.claims = claims;
        this.backlog = backlog;
        this.credentials = credentials;
        this.tokens = tokens;
        this.client = client;
        this.metrics = metrics;
        this.clock = clock;
        this.slots = new Slots(settings.connections());
    }

    /** For the transaction that adds to the backlog. */
    void wakeAfterCommit() {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                wakeUps.release();
            }
        });
    }

    private void run() {
        try {
            while (isRunning()) {
                wakeUps.drainPermits();
                if (outage.attempt(this::round)) {
                    awaitWork();
                } else {
                    TimeUnit.SECONDS.sleep(1);
                }
            }
            while (outage.attempt(this::settle) && !slots.busy().isEmpty()) {
                awaitWork();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void awaitWork() throws InterruptedException {
        boolean unused = wakeUps.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void round() {
        settle();
        if (slots.isFull()) {
            return;
        }
        Instant now = clock.instant();
        List<Id> wanted = new ArrayList<>();
        for (Claims.Candidate candidate : claims.candidates(slots, now)) {
            if (slots.take(candidate)) {
                wanted.add(candidate.id());
            }
        }
        Set<Id> idle = new HashSet<>(wanted);
        try {
            List<Claims.Claim> claimed = wanted.isEmpty() ? List.of() : claims.claim(wanted, now);
            if (claimed.isEmpty()) {
                return;
            }
            CompletableFuture<Set<Id>> revoked = credentials.revokedAmong(claimed.stream()
                    .map(claim -> claim.subscription().credentialId())
                    .collect(Collectors.toSet()));
            for (Claims.Claim claim : claimed) {
                if (begin(claim, revoked, now)) {
                    idle.remove(claim.subscription().id());
                }
            }
            // There may be more candidates behind these.
            wakeUps.release();
        } finally {
            idle.forEach(slots::free);
        }
    }

    private void settle() {
        // Bounded, so that a stream of results cannot keep new pushes from starting.
        for (int left = finished.size(); left > 0; left--) {
            Finished done = finished.element();
            claims.settle(done.claim(), done.push(), done.result(), clock.instant());
            finished.remove();
            slots.free(done.claim().subscription().id());
            metrics.attempted(done.push().kind(), done.result().outcome());
        }
    }

    /** Says whether a request is on its way. */
    private boolean begin(Claims.Claim claim, CompletableFuture<Set<Id>> revoked, Instant now) {
        PushSubscription subscription = claim.subscription();
        Push push = backlog.next(subscription.id(), now).orElse(null);
        if (push == null) {
            claims.release(claim, now);
            return false;
        }
        String authorization = tokens.authorization(subscription.vapidKey(), subscription.origin());
        // An unverified URL gets one request and never a second, even after a crash (RFC 8620 section 7.2).
        if (push.kind() == Kind.VERIFICATION && !backlog.remove(push)) {
            claims.release(claim, now);
            return false;
        }
        senders.execute(() -> {
            Result result = new Result(Result.Outcome.FAILED);
            try {
                result = revoked.join().contains(subscription.credentialId())
                        ? new Result(Result.Outcome.REVOKED)
                        : send(subscription, push, authorization);
            } catch (RuntimeException e) {
                LOG.error("A push to {} failed", subscription.id(), Faults.redacted(e));
            } finally {
                finished.add(new Finished(claim, push, result));
                wakeUps.release();
            }
        });
        return true;
    }

    /** There is no Topic header: by it a StateChange would replace an earlier one, which may name other types. */
    private Result send(PushSubscription subscription, Push push, String authorization) {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("Authorization", authorization);
        headers.put("TTL", Long.toString(push.secondsToLive(clock.instant())));
        headers.put("Urgency", push.kind().urgency);
        byte[] body = push.json().getBytes(UTF_8);
        ClientKeys keys = subscription.keys();
        if (keys != null) {
            headers.put("Content-Encoding", Encryption.CODING);
            body = Encryption.encrypt(body, keys);
        }
        return client.post(subscription.url(), headers, body);
    }

    @Override
    public void start() {
        Thread started = Threads.named("push-dispatcher-").newThread(this::run);
        thread = started;
        started.start();
    }

    @Override
    public void stop() {
        Thread running = thread;
        thread = null;
        if (running != null) {
            wakeUps.release();
            try {
                running.join(GRACE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            running.interrupt();
            senders.shutdown();
        }
    }

    @Override
    public boolean isRunning() {
        return thread != null;
    }

    /** Stops after the web server and the consumers, which wake it. */
    @Override
    public int getPhase() {
        return 0;
    }
}
