package org.kalends.kit.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.health.contributor.Status;

class DeadlocksTest {
    private final Deadlocks deadlocks = new Deadlocks();
    private final CountDownLatch holding = new CountDownLatch(2);

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void isDownOnlyWhileTwoThreadsWaitForEachOther() throws InterruptedException {
        ReentrantLock one = new ReentrantLock();
        ReentrantLock other = new ReentrantLock();
        List<Thread> threads = List.of(new Thread(() -> take(one, other)), new Thread(() -> take(other, one)));

        threads.forEach(Thread::start);
        while (!threads.stream().allMatch(thread -> isParkedOn(one, thread) || isParkedOn(other, thread))) {
            Thread.onSpinWait();
        }
        Status stuck = deadlocks.health().getStatus();
        for (Thread thread : threads) {
            thread.interrupt();
            thread.join();
        }

        assertThat(stuck).isEqualTo(Status.DOWN);
        assertThat(deadlocks.health().getStatus()).isEqualTo(Status.UP);
    }

    private static boolean isParkedOn(ReentrantLock lock, Thread thread) {
        return lock.hasQueuedThread(thread) && thread.getState() == Thread.State.WAITING;
    }

    private void take(ReentrantLock first, ReentrantLock second) {
        first.lock();
        try {
            holding.countDown();
            holding.await();
            second.lockInterruptibly();
            second.unlock();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            first.unlock();
        }
    }
}
