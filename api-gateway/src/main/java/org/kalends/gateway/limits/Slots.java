package org.kalends.gateway.limits;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.kalends.gateway.problem.Refusal;

/** Bounds the requests in progress under each key. It keeps nothing for a key that has none. */
public final class Slots<K> {
    private final Map<K, Integer> taken = new ConcurrentHashMap<>();
    private final int size;
    private final Supplier<Refusal> refusal;

    public Slots(Limit limit, int size, Refusals refusals) {
        this(size, () -> refusals.exceeded(limit, size).retryAfter(Duration.ofSeconds(1)));
    }

    public Slots(int size, Supplier<Refusal> refusal) {
        this.size = size;
        this.refusal = refusal;
    }

    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    /** Does the work if a slot is free, and refuses at once otherwise. */
    public void within(K key, Work work) throws IOException {
        Runnable free = take(key);
        try {
            work.run();
        } finally {
            free.run();
        }
    }

    /** Takes a slot or refuses at once. The result frees the slot, and must be run once. */
    public Runnable take(K key) {
        taken.compute(key, (unused, count) -> {
            if (count != null && count >= size) {
                throw refusal.get();
            }
            return count == null ? 1 : count + 1;
        });
        return () -> taken.computeIfPresent(key, (unused, count) -> count == 1 ? null : count - 1);
    }
}
