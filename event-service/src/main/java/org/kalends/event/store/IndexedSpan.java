package org.kalends.event.store;

import java.time.ZoneOffset;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.series.Span;
import tools.jackson.databind.node.ObjectNode;

/**
 * The time that an event can touch, in seconds since 1970, as it is indexed.
 *
 * <p>Spans are grouped by length into classes of at most 4, 16, 64… days. Within a class, one that overlaps a window
 * starts no further before it than the class is long. So a plain B-tree finds a week's events at the cost of that
 * week, however long the history.
 */
record IndexedSpan(long start, long end) {
    /** 4 to this power, in days, is more than ten thousand years. */
    static final int LONGEST_CLASS = 11;

    static final long DAY = 86_400;

    /** A rule that cannot be followed to its end within this is indexed as endless, which is slower but never wrong. */
    private static final long STEPS = 200_000;

    /** No zone is a day from UTC, so neither floating time nor new zone data can move an event out of its span. */
    static IndexedSpan of(ObjectNode event) {
        Span span = Series.of(event).span(new WorkBudget(STEPS));
        return new IndexedSpan(
                span.first().toEpochSecond(ZoneOffset.UTC) - DAY, span.last().toEpochSecond(ZoneOffset.UTC) + DAY);
    }

    int lengthClass() {
        int lengthClass = 1;
        while (end - start > DAY << (2 * lengthClass)) {
            lengthClass++;
        }
        return lengthClass;
    }

    /** The table {@code found}: those rows of the select that may overlap the parameters {@code after} and {@code before}. */
    static String overlapping(String select) {
        // "offset 0" keeps the planner from flattening this into one scan of the whole account.
        return """
        generate_series(1, %d) as class cross join lateral (
            %s and span_class = class and span_start >= :after - (%d::bigint << (2 * class))
            and span_start < :before and span_end > :after offset 0) as found""".formatted(LONGEST_CLASS, select, DAY);
    }
}
