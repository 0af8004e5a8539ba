package org.kalends.benchmarks;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Work on several threads. */
final class Threads {
    private Threads() {}

    /** Returns when all is done. It throws at the first failure in order, and begins nothing after that. */
    static <T> void each(List<T> items, int atOnce, Consumer<T> work) {
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        try {
            items.stream()
                    .map(item -> CompletableFuture.runAsync(() -> work.accept(item), threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            threads.shutdownNow();
        }
    }
}
