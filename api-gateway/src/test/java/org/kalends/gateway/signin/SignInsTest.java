package org.kalends.gateway.signin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.problem.Refusal;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;

class SignInsTest {
    private static final SignIn ANN =
            new SignIn(new Id("ann"), new Id("password"), "ann@example.com", List.of(), ClientOptions.CONFORMING);
    private static final Credentials CREDENTIALS = new Credentials("ann@example.com", "secret");

    private final StoppedClock clock = new StoppedClock();
    private final Scripted directory = new Scripted();
    private final SignIns signIns = new SignIns(directory, clock);

    private static final class Scripted implements Directory {
        final AtomicInteger attempts = new AtomicInteger();
        final AtomicInteger renewals = new AtomicInteger();
        volatile CompletableFuture<Optional<SignIn>> attempt = accepted();
        volatile CompletableFuture<Optional<SignIn>> renewal = accepted();

        @Override
        public CompletableFuture<Optional<SignIn>> attempt(SignIn.Attempt question) {
            attempts.incrementAndGet();
            return attempt;
        }

        @Override
        public CompletableFuture<Optional<SignIn>> renew(SignIn.Renewal question) {
            renewals.incrementAndGet();
            return renewal;
        }

        void answerAll(CompletableFuture<Optional<SignIn>> answer) {
            attempt = answer;
            renewal = answer;
        }
    }

    @Test
    void aPasswordIsCheckedOnceAndThenOnlyRenewed() {
        for (int second = 0; second < 10; second++) {
            assertThat(verify()).contains(ANN);
            clock.advanceSeconds(1);
        }
        assertThat(directory.attempts).hasValue(1);
        assertThat(directory.renewals).hasValue(4);
    }

    @Test
    void concurrentFirstRequestsShareOneCheck() throws InterruptedException {
        directory.attempt = new CompletableFuture<>();
        List<Optional<SignIn>> results = new CopyOnWriteArrayList<>();
        List<Thread> requests = Stream.generate(() -> new Thread(() -> results.add(verify())))
                .limit(8)
                .toList();
        requests.forEach(Thread::start);
        while (requests.stream()
                .anyMatch(thread -> thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING)) {
            Thread.onSpinWait();
        }
        directory.attempt.complete(Optional.of(ANN));
        for (Thread request : requests) {
            request.join();
        }

        assertThat(results).hasSize(8).containsOnly(Optional.of(ANN));
        assertThat(directory.attempts).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 3600, -1})
    void aRevocationHoldsAfterFiveSecondsOrAStepBackOfTheClock(int seconds) {
        verify();
        directory.answerAll(refused());
        clock.advanceSeconds(seconds);

        assertThat(verify()).isEmpty();
    }

    @Test
    void aChangeToTheDirectoryHoldsAtOnce() {
        verify();
        directory.answerAll(refused());
        signIns.directoryChanged();

        assertThat(verify()).isEmpty();
    }

    @Test
    void aPasswordSetAgainToTheSameTextStillWorks() {
        verify();
        directory.renewal = refused();
        signIns.directoryChanged();

        assertThat(verify()).contains(ANN);
    }

    @Test
    void aLateAnswerDoesNotUndoARevocation() {
        verify();
        CompletableFuture<Optional<SignIn>> late = new CompletableFuture<>();
        directory.renewal = late;
        clock.advanceSeconds(3);
        verify();
        directory.renewal = refused();
        directory.attempt = failed();
        signIns.directoryChanged();
        assertUnavailable();

        late.complete(Optional.of(ANN));
        directory.renewal = failed();

        assertUnavailable();
    }

    @Test
    void aKnownCredentialOutlastsAnOutageOfFiveMinutes() {
        verify();
        directory.answerAll(failed());

        clock.advanceSeconds(299);
        assertThat(verify()).contains(ANN);
        clock.advanceSeconds(1);
        assertUnavailable();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", "password"})
    void whatAnAdminChangedHasNoGraceUntilItIsRenewed(String changed) {
        verify();
        signIns.directoryChanged(new Id(changed));
        directory.answerAll(failed());
        assertUnavailable();

        directory.answerAll(accepted());
        verify();
        directory.answerAll(failed());
        clock.advanceSeconds(10);
        assertThat(verify()).contains(ANN);
    }

    @Test
    void requestsDuringAStallShareOneRenewal() {
        verify();
        directory.answerAll(new CompletableFuture<>());
        clock.advanceSeconds(10);

        for (int i = 0; i < 1000; i++) {
            assertThat(verify()).contains(ANN);
        }
        assertThat(directory.renewals).hasValue(1);
    }

    @Test
    void anUnknownCredentialIsNotCalledWrongDuringAnOutage() {
        directory.answerAll(failed());
        assertUnavailable();

        directory.answerAll(accepted());
        assertThat(verify()).contains(ANN);
    }

    private Optional<SignIn> verify() {
        return signIns.verify(CREDENTIALS, CREDENTIALS.fingerprint());
    }

    private void assertUnavailable() {
        assertThatThrownBy(this::verify)
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.status()).isEqualTo(503));
    }

    private static CompletableFuture<Optional<SignIn>> accepted() {
        return CompletableFuture.completedFuture(Optional.of(ANN));
    }

    private static CompletableFuture<Optional<SignIn>> refused() {
        return CompletableFuture.completedFuture(Optional.empty());
    }

    private static CompletableFuture<Optional<SignIn>> failed() {
        return CompletableFuture.failedFuture(new IOException("down"));
    }
}
