package org.kalends.process.faults;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.kalends.process.cluster.Program;

/** Runs each workload on a thread of its own, for as many steps as the scenario allows. */
final class Load implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final int POLLS_A_STEP = 2;

    /** More would take the processor from what is starting, and so make a slow machine's run slower still. */
    private static final int POLLS_A_STEP_IN_A_START = 12;

    private final List<Runner> runners = new ArrayList<>();
    private final AtomicInteger stepsTaken = new AtomicInteger();
    private final AtomicReference<Throwable> crash = new AtomicReference<>();

    @FunctionalInterface
    interface Fault {
        void strike() throws IOException;
    }

    /** The seed decides each client's choices. How their requests interleave is up to the machine. */
    Load(List<Workload> workloads, long seed) {
        Random seeds = new Random(seed);
        for (Workload workload : workloads) {
            runners.add(new Runner(workload, new Random(seeds.nextLong())));
        }
    }

    /** Every client takes this many more steps, as fast as it can. */
    void run(int steps) {
        allow(steps);
        awaitIdle();
    }

    /** Strikes while all clients are at full speed, and lets them run on into the damage. It does not wait for them. */
    void interrupt(Fault fault) throws IOException {
        int target = stepsTaken.get() + runners.size();
        allow(3);
        await("the load to get going")
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> stepsTaken.get() >= target);
        fault.strike();
    }

    /** Keeps every client going, slowly, until the condition holds. */
    void until(String what, Callable<Boolean> condition) {
        trickle(what, POLLS_A_STEP, condition);
    }

    /** The same, and slower still, while processes start. */
    void untilStarted(String what, Callable<Boolean> condition) {
        trickle(what, POLLS_A_STEP_IN_A_START, condition);
    }

    private void trickle(String what, int pollsAStep, Callable<Boolean> condition) {
        AtomicInteger polls = new AtomicInteger();
        await(what)
                .atMost(Program.PATIENCE.multipliedBy(2))
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL)
                .pollInSameThread()
                .until(() -> {
                    if (polls.incrementAndGet() % pollsAStep == 0) {
                        allow(1);
                    }
                    return condition.call();
                });
    }

    /** Tops up every client's allowance. It does not wait. */
    private void allow(int steps) {
        runners.forEach(runner -> runner.allow(steps));
    }

    void awaitIdle() {
        await("the clients' answers")
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> runners.stream().allMatch(runner -> runner.left.get() == 0));
        if (crash.get() != null) {
            throw new IllegalStateException("A client of the load crashed", crash.get());
        }
    }

    @Override
    public void close() {
        runners.forEach(runner -> runner.thread.shutdownNow());
    }

    private final class Runner {
        private final ExecutorService thread = Executors.newSingleThreadExecutor();
        private final AtomicInteger left = new AtomicInteger();
        private final Workload workload;
        private final Random random;

        Runner(Workload workload, Random random) {
            this.workload = workload;
            this.random = random;
        }

        void allow(int steps) {
            for (int missing = steps - left.get(); missing > 0; missing--) {
                left.incrementAndGet();
                thread.execute(this::step);
            }
        }

        private void step() {
            try {
                workload.step(random);
            } catch (RuntimeException | AssertionError e) {
                crash.compareAndSet(null, e);
            } finally {
                stepsTaken.incrementAndGet();
                left.decrementAndGet();
            }
        }
    }
}
