package org.kalends.process.faults;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The breaches of each promise in one run. */
final class Findings {
    private final Map<Promise, List<String>> breaches = new EnumMap<>(Promise.class);

    synchronized void add(Promise promise, String breach) {
        breaches.computeIfAbsent(promise, unused -> new ArrayList<>()).add(breach);
    }

    void require(boolean holds, Promise promise, String otherwise) {
        if (!holds) {
            add(promise, otherwise);
        }
    }

    /** Holds what a client was told of a write against how often its effect is there. */
    void write(String what, Outcome outcome, long times) {
        effects(
                Promise.NO_ACKNOWLEDGED_WRITE_IS_LOST,
                Promise.NO_WRITE_IS_DONE_TWICE_OR_AFTER_A_REFUSAL,
                what + ", " + outcome,
                times,
                outcome == Outcome.ACKNOWLEDGED ? 1 : 0,
                outcome == Outcome.REFUSED ? 0 : 1);
    }

    /** The same for a record, whose destroy is tried only once its create is acknowledged. */
    void life(String what, Outcome created, Outcome destroyed, long copies) {
        if (destroyed == Outcome.REFUSED || copies > 1) {
            write("creating and not destroying " + what, created, copies);
        } else {
            write("destroying " + what, destroyed, 1 - copies);
        }
    }

    void effects(Promise lost, Promise doubled, String what, long times, long atLeast, long atMost) {
        require(times >= atLeast, lost, "%s: found %d, not %d".formatted(what, times, atLeast));
        require(times <= atMost, doubled, "%s: found %d, not %d".formatted(what, times, atMost));
    }

    void enough(String what, long count, long atLeast) {
        require(
                count >= atLeast,
                Promise.THE_LOAD_DID_ENOUGH_TO_TELL,
                "%s: only %d of %d".formatted(what, count, atLeast));
    }

    synchronized List<String> of(Promise promise) {
        return List.copyOf(breaches.getOrDefault(promise, List.of()));
    }

    synchronized Set<Promise> broken() {
        return Set.copyOf(breaches.keySet());
    }
}
