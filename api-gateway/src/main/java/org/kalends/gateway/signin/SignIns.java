package org.kalends.gateway.signin;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.problem.Refusal;
import org.kalends.json.Id;
import org.springframework.stereotype.Component;

/** Remembers verified credentials, because a password hash is slow, and keeps asking whether they still hold. */
@Component
public final class SignIns {
    /** From this age a sign-in is renewed in the background, so that a busy client never waits. */
    private static final Duration RENEW_AFTER = Duration.ofSeconds(2);
    /** From this age it is renewed before use. This keeps the promise that revocation takes at most 5 s. */
    private static final Duration TRUST_FOR = Duration.ofSeconds(4);
    /** Up to this age it stands in for an answer that does not come. */
    static final Duration GRACE = Duration.ofMinutes(5);

    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PATIENCE_IN_STALL = Duration.ofMillis(200);
    static final Duration PATIENCE_WITHOUT_FALLBACK = Duration.ofSeconds(15);

    private final Cache<String, Entry> entries = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofHours(1))
            .build();
    /** The generation that began when an administrator last changed this principal or credential. */
    private final Cache<Id, Long> changedAt =
            Caffeine.newBuilder().expireAfterWrite(GRACE).build();

    private final AtomicLong generation = new AtomicLong();
    private final Directory directory;
    private final Clock clock;
    private volatile boolean stalled;

    SignIns(Directory directory, Clock clock) {
        this.directory = directory;
        this.clock = clock;
    }

    /** A question to the directory. Its answer is as old as the question, however late it comes. */
    private record Check(
            Instant askedAt, long askedAtNanos, long generation, CompletableFuture<Optional<SignIn>> answer) {}

    private record Verified(SignIn signIn, Check check) {}

    /** Makes every remembered sign-in be renewed before its next use. */
    public void directoryChanged() {
        generation.incrementAndGet();
    }

    /** The same, and sign-ins of this principal or credential get no grace until then, as they may be revoked. */
    public void directoryChanged(Id changed) {
        changedAt.asMap().merge(changed, generation.incrementAndGet(), Math::max);
    }

    /** Empty if the credentials are wrong. Throws a 503 if there is no telling. */
    Optional<SignIn> verify(Credentials credentials, String fingerprint) {
        return verify(new SignIn.Attempt(credentials.username(), credentials.secret(), null), fingerprint);
    }

    Optional<SignIn> verify(SignIn.Attempt attempt, String fingerprint) {
        Entry entry = entries.get(fingerprint, unused -> new Entry());
        Verified verified = entry.verified;
        // A password that was set again to the same text fails its renewal, and still signs in.
        Optional<SignIn> signIn = verified == null ? Optional.empty() : renewed(entry, verified, attempt.username());
        if (signIn.isEmpty()) {
            signIn = required(entry.attempt(attempt));
        }
        if (signIn.isEmpty()) {
            entries.asMap().remove(fingerprint, entry);
        }
        return signIn;
    }

    private Optional<SignIn> renewed(Entry entry, Verified verified, @Nullable String username) {
        SignIn signIn = verified.signIn();
        if (isCurrent(verified.check(), RENEW_AFTER)) {
            return Optional.of(signIn);
        }
        Check renewal = entry.renew(new SignIn.Renewal(signIn.principalId(), signIn.credentialId(), username));
        if (isCurrent(verified.check(), TRUST_FOR)) {
            return Optional.of(signIn);
        }
        if (!isYounger(verified.check(), GRACE) || mayBeRevoked(verified)) {
            return required(renewal);
        }
        try {
            return answer(renewal, stalled ? PATIENCE_IN_STALL : PATIENCE);
        } catch (TimeoutException e) {
            stalled = true;
            return Optional.of(signIn);
        } catch (ExecutionException e) {
            return Optional.of(signIn);
        }
    }

    private boolean mayBeRevoked(Verified verified) {
        return Stream.of(verified.signIn().principalId(), verified.signIn().credentialId())
                .map(changedAt::getIfPresent)
                .anyMatch(
                        changed -> changed != null && changed > verified.check().generation());
    }

    private static Optional<SignIn> required(Check check) {
        try {
            return answer(check, PATIENCE_WITHOUT_FALLBACK);
        } catch (TimeoutException | ExecutionException e) {
            throw unavailable();
        }
    }

    /** Patience runs from the question, so that those who share one do not each wait in full. */
    private static Optional<SignIn> answer(Check check, Duration patience) throws TimeoutException, ExecutionException {
        try {
            long left = patience.toNanos() - (System.nanoTime() - check.askedAtNanos());
            return check.answer().get(left, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable();
        }
    }

    static Refusal unavailable() {
        return Refusal.unavailable("Credentials cannot be checked now, because calendar-service does not answer");
    }

    private boolean isCurrent(Check check, Duration age) {
        return check.generation() == generation.get() && isYounger(check, age);
    }

    /** A clock that was set back must not prolong anything. */
    private boolean isYounger(Check check, Duration age) {
        Instant now = clock.instant();
        return !now.isBefore(check.askedAt()) && now.isBefore(check.askedAt().plus(age));
    }

    /** What is known about one credential. Concurrent requests share the questions that are open. */
    private final class Entry {
        volatile @Nullable Verified verified;
        private @Nullable Check attempt;
        private @Nullable Check renewal;
        private long asked;
        private long answered;

        synchronized Check attempt(SignIn.Attempt question) {
            Check open = attempt;
            if (open == null || !serves(open, TRUST_FOR)) {
                open = ask(() -> directory.attempt(question));
                attempt = open;
            }
            return open;
        }

        synchronized Check renew(SignIn.Renewal question) {
            Check open = renewal;
            if (open == null || !serves(open, TRUST_FOR)) {
                open = ask(() -> directory.renew(question));
                renewal = open;
            }
            return open;
        }

        private boolean serves(Check check, Duration age) {
            return !check.answer().isDone() && isCurrent(check, age);
        }

        private Check ask(Supplier<CompletableFuture<Optional<SignIn>>> question) {
            Check check = new Check(clock.instant(), System.nanoTime(), generation.get(), new CompletableFuture<>());
            long number = ++asked;
            var unused = question.get().whenComplete((signIn, failure) -> {
                if (failure == null) {
                    note(number, signIn.map(found -> new Verified(found, check)));
                    check.answer().complete(signIn);
                } else {
                    check.answer().completeExceptionally(failure);
                }
            });
            return check;
        }

        /** A late answer to an earlier question must not undo a revocation. */
        private synchronized void note(long number, Optional<Verified> outcome) {
            stalled = false;
            if (number > answered) {
                answered = number;
                verified = outcome.orElse(null);
            }
        }
    }
}
