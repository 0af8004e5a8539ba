package org.kalends.gateway.signin;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.Refusal;
import org.kalends.kit.capacity.FairTurns;

/**
 * Bounds failed sign-ins for each name and address.
 *
 * <p>Credentials that have worked from an address stay usable there. Elsewhere they are throttled like any guess, or
 * the cache would tell a throttled guesser when a guess was right.
 */
final class Throttle {
    private static final Duration WINDOW = Duration.ofMinutes(1);
    private static final int HASHES_AT_ONCE = 8;
    private static final int WAITING_AN_ADDRESS = 200;

    private final FairTurns hashing = new FairTurns(HASHES_AT_ONCE);
    /** Those that wait for their name's turn hold a place in the gateway too, so one address must not have them all. */
    private final Slots<String> inProgress = new Slots<>(WAITING_AN_ADDRESS, Throttle::tooManyWaiting);

    private final Cache<Key, Failures> failures = bounded(WINDOW.multipliedBy(2));
    private final Cache<Key, Boolean> proven = bounded(Duration.ofHours(1));
    private final Function<Credentials, String> names;
    private final int allowed;
    private final Refusals refusals;
    private final Clock clock;

    Throttle(Function<Credentials, String> names, int allowed, Refusals refusals, Clock clock) {
        this.names = names;
        this.allowed = allowed;
        this.refusals = refusals;
        this.clock = clock;
    }

    private record Key(String subject, String address) {}

    /** Runs the check, which is given the credentials' fingerprint, unless too many have failed. */
    <T> Optional<T> attempt(Credentials credentials, String address, Function<String, Optional<T>> check) {
        String fingerprint = credentials.fingerprint();
        Key key = new Key(fingerprint, address);
        Supplier<Optional<T>> run = () -> check.apply(fingerprint);
        Optional<T> result;
        if (proven.getIfPresent(key) != null) {
            result = run.get();
            if (result.isEmpty()) {
                proven.invalidate(key);
            }
            return result;
        }
        Key name = new Key(names.apply(credentials), address);
        if (credentials.username() == null) {
            // Tokens share names. One's repeats count against itself alone, so that one client with a revoked token
            // does not shut out its neighbours.
            Failures own = failuresOf(key);
            result = own.guard(() -> own.isEmpty() ? failuresOf(name).guard(run) : run.get());
        } else {
            Runnable free = inProgress.take(address);
            try {
                result = failuresOf(name).guard(() -> inTurn(address, run));
            } finally {
                free.run();
            }
        }
        if (result.isPresent()) {
            proven.put(key, true);
        }
        return result;
    }

    private static Refusal tooManyWaiting() {
        return Refusal.unavailable("Too many passwords from this address are waiting to be checked");
    }

    /** A password costs a slow hash. Guesses under ever new names are not throttled, so addresses take turns. */
    private <T> T inTurn(String address, Supplier<T> check) {
        if (!hashing.take(address, SignIns.PATIENCE_WITHOUT_FALLBACK)) {
            throw tooManyWaiting();
        }
        try {
            return check.get();
        } finally {
            hashing.giveBack(address);
        }
    }

    private Failures failuresOf(Key key) {
        return failures.get(key, unused -> new Failures());
    }

    private static <V> Cache<Key, V> bounded(Duration idle) {
        return Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterAccess(idle)
                .build();
    }

    /** The last minute's failures. Checks take turns, so that guessing in parallel gains nothing. */
    private final class Failures {
        private final Lock turn = new ReentrantLock(true);
        private final Deque<Instant> times = new ArrayDeque<>(1);

        <T> Optional<T> guard(Supplier<Optional<T>> check) {
            awaitTurn();
            try {
                Instant now = clock.instant();
                times.removeIf(time -> time.isAfter(now) || !time.plus(WINDOW).isAfter(now));
                if (times.size() >= allowed) {
                    throw refusals.exceeded(Limit.FAILED_SIGN_INS_PER_MINUTE, allowed)
                            .retryAfter(Duration.between(now, times.getFirst().plus(WINDOW)));
                }
                Optional<T> result = check.get();
                if (result.isEmpty()) {
                    times.addLast(clock.instant());
                }
                return result;
            } finally {
                turn.unlock();
            }
        }

        /** Only for the check whose turn it is. */
        boolean isEmpty() {
            return times.isEmpty();
        }

        private void awaitTurn() {
            try {
                if (turn.tryLock(SignIns.PATIENCE_WITHOUT_FALLBACK.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            throw SignIns.unavailable();
        }
    }
}
