package org.kalends.kit.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProbeTest {
    private final AtomicInteger readings = new AtomicInteger();
    private final Semaphore answers = new Semaphore(0);
    private final Probe<Integer> slow = new Probe<>(
            "test",
            () -> {
                int number = readings.incrementAndGet();
                answers.acquireUninterruptibly();
                return number;
            },
            Duration.ofMillis(20));

    private static <T> void readUntil(Probe<T> probe, Optional<T> wanted) {
        while (!probe.read().equals(wanted)) {
            Thread.onSpinWait();
        }
    }

    @Test
    void aSilentServerGivesNoFigureAndIsAskedOnlyOnce() {
        for (int i = 0; i < 100; i++) {
            assertThat(slow.read()).isEmpty();
        }
        CompletableFuture<Void> ended = new CompletableFuture<>();
        slow.close(() -> ended.complete(null));
        answers.release(100);
        ended.join();

        assertThat(readings).hasValue(1);
    }

    @Test
    void aReadingThatCameLateServesTheNextScrape() {
        assertThat(slow.read()).isEmpty();

        answers.release();

        readUntil(slow, Optional.of(1));
        assertThat(slow.read()).contains(1);
    }

    @Test
    void aFailureHidesTheFiguresFromBeforeItUntilTheServerIsBack() {
        AtomicBoolean isUp = new AtomicBoolean(true);
        Probe<Integer> probe = new Probe<>(
                "test",
                () -> {
                    if (!isUp.get()) {
                        throw new IllegalStateException("down");
                    }
                    return 0;
                },
                Duration.ofSeconds(30));
        assertThat(probe.read()).contains(0);

        isUp.set(false);
        readUntil(probe, Optional.empty());
        assertThat(probe.read()).isEmpty();

        isUp.set(true);
        readUntil(probe, Optional.of(0));
    }
}
