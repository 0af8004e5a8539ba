package org.kalends.gateway.signin;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.problem.Refusal;

class ThrottleTest {
    private final StoppedClock clock = new StoppedClock();
    private final Throttle throttle =
            new Throttle(Credentials::name, 3, new Refusals(new SimpleMeterRegistry()), clock);

    @Test
    void failuresAreCountedForANameHoweverItIsSpelt() {
        assertThat(Stream.of("ann", "ANN", " ann", "Ann").map(name -> status(name, "wrong", "here")))
                .containsExactly(401, 401, 401, 429);
    }

    @Test
    void otherNamesAndAddressesAreUnaffected() {
        exhaust("ann", "here");

        assertThat(status("bob", "right", "here")).isEqualTo(200);
        assertThat(status("ann", "right", "there")).isEqualTo(200);
    }

    @Test
    void failuresAreForgottenAfterAMinute() {
        exhaust("ann", "here");

        clock.advanceSeconds(59);
        assertThat(status("ann", "right", "here")).isEqualTo(429);
        clock.advanceSeconds(1);
        assertThat(status("ann", "right", "here")).isEqualTo(200);
    }

    @Test
    void aCredentialStaysUsableOnlyWhereItHasWorked() {
        status("ann", "right", "here");
        exhaust("ann", "here");
        exhaust("ann", "there");

        assertThat(status("ann", "right", "here")).isEqualTo(200);
        assertThat(status("ann", "right", "there")).isEqualTo(429);
    }

    @Test
    void guessedTokensAreCountedTogether() {
        exhaust(null, "here");

        assertThat(status(null, "right", "here")).isEqualTo(429);
    }

    @Test
    void aRepeatedBadTokenShutsOutOnlyItself() {
        assertThat(IntStream.range(0, 4).map(i -> status(null, "revoked", "here")))
                .containsExactly(401, 401, 401, 429);
        assertThat(status(null, "right", "here")).isEqualTo(200);
    }

    @Test
    void parallelGuessesGainNothing() {
        assertThat(IntStream.range(0, 200)
                        .parallel()
                        .filter(i -> status("ann", "guess" + i, "here") == 401)
                        .count())
                .isEqualTo(3);
    }

    private void exhaust(String name, String address) {
        IntStream.range(0, 3).forEach(i -> status(name, "guess" + i, address));
    }

    @Test
    void guessesUnderManyNamesFromOneAddressLeaveTurnsForOtherAddresses() throws Exception {
        CompletableFuture<Optional<Integer>> hashed = new CompletableFuture<>();
        Semaphore hashing = new Semaphore(0);
        List<Thread> guessers = IntStream.range(0, 40)
                .mapToObj(i ->
                        new Thread(() -> throttle.attempt(new Credentials("name" + i, "wrong"), "here", fingerprint -> {
                            hashing.release();
                            return hashed.join();
                        })))
                .toList();
        guessers.forEach(Thread::start);
        hashing.acquire(4);
        while (guessers.stream().anyMatch(guesser -> guesser.getState() == Thread.State.RUNNABLE)) {
            Thread.onSpinWait();
        }

        assertThat(status("ann", "right", "there")).isEqualTo(200);
        assertThat(hashing.availablePermits())
                .as("hashes beyond the first four")
                .isZero();

        hashed.complete(Optional.empty());
    }

    @Test
    void guessesThatWaitForTheirNameAreBoundedForTheirAddress() throws Exception {
        CompletableFuture<Optional<Integer>> hashed = new CompletableFuture<>();
        List<Thread> guessers = IntStream.range(0, 200)
                .mapToObj(i -> new Thread(() -> {
                    try {
                        throttle.attempt(new Credentials("ann", "wrong" + i), "here", fingerprint -> hashed.join());
                    } catch (Refusal throttled) {
                        // All but the first three are, in the end.
                    }
                }))
                .toList();
        guessers.forEach(Thread::start);
        while (guessers.stream()
                .anyMatch(guesser -> !Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING)
                        .contains(guesser.getState()))) {
            Thread.onSpinWait();
        }

        assertThat(status("bob", "right", "here")).isEqualTo(503);
        assertThat(status("bob", "right", "there")).isEqualTo(200);

        hashed.complete(Optional.empty());
        for (Thread guesser : guessers) {
            guesser.join();
        }
        assertThat(status("bob", "right", "here")).isEqualTo(200);
    }

    private int status(String name, String secret, String address) {
        try {
            return throttle.attempt(
                            new Credentials(name, secret),
                            address,
                            fingerprint -> Optional.of(200).filter(ok -> secret.equals("right")))
                    .orElse(401);
        } catch (Refusal refusal) {
            return refusal.status();
        }
    }
}
