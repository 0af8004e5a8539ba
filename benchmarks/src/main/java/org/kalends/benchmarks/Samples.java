package org.kalends.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Times, and their distribution. */
final class Samples {
    private final List<Long> nanos = new ArrayList<>();

    synchronized void add(long elapsedNanos) {
        nanos.add(elapsedNanos);
    }

    synchronized int count() {
        return nanos.size();
    }

    /** In milliseconds, by nearest rank. */
    synchronized double percentile(int percent) {
        Collections.sort(nanos);
        return nanos.get(Math.max(0, (nanos.size() * percent + 99) / 100 - 1)) / 1e6;
    }

    @Override
    public synchronized String toString() {
        return String.format(
                Locale.ROOT,
                "median %.1f ms, 90%% %.1f ms, 99%% %.1f ms, of %d",
                percentile(50),
                percentile(90),
                percentile(99),
                nanos.size());
    }
}
