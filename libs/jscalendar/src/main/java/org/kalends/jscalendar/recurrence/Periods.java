package org.kalends.jscalendar.recurrence;

import org.jspecify.annotations.Nullable;

/** What a rule's periods produce, before the start, until and count limit it. Any period can be reached directly. */
interface Periods {
    /** Days or weeks that all produce the same share a batch, which costs more to make than to walk. */
    int ALIKE_AT_ONCE = 64;

    /** Keeps the seconds of such a batch far from overflow. */
    int MAX_INTERVAL_OF_ALIKE = 10_000;

    /** All that the rule produces in a run of days, as wall-clock seconds. The end day is the first after the run. */
    record Batch(Times times, long endDay) {}

    /**
     * The first batch whose run ends after this day, passing over runs that are easily seen to be empty. It may be
     * empty itself, or hold earlier times. Null if nothing is produced until the last day.
     */
    @Nullable
    Batch from(long day, long lastDay);

    /** After so many days, what the rule produces repeats. */
    long cycle();

    /** For so many days after the start, what the rule produces may be out of step with the cycle. */
    default long leadIn() {
        return 0;
    }
}
