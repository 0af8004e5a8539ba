package org.kalends.system.calendar;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs numbered tasks that start at the same moment. */
public final class Together {
    private Together() {}

    public static <T> List<T> run(int count, IntFunction<T> task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        CompletableFuture<Void> go = new CompletableFuture<>();
        try {
            List<CompletableFuture<T>> results = IntStream.range(0, count)
                    .mapToObj(n -> go.thenApplyAsync(unused -> task.apply(n), threads))
                    .toList();
            go.complete(null);
            return results.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }
}
