package org.kalends.icalendar;

import java.util.Comparator;
import java.util.Optional;

/** A VEVENT or VTODO, the calendar that it is in, and what tells it from its other versions. */
record Entry(
        Component component,
        CalendarContext calendar,
        long sequence,
        Optional<String> stamp,
        Optional<String> modified) {
    static final Comparator<Entry> OLDEST_FIRST = Comparator.comparingLong(Entry::sequence)
            .thenComparing(entry -> entry.stamp().orElse(""))
            .thenComparing(entry -> entry.modified().orElse(""));

    static Entry of(Component component, CalendarContext calendar) {
        long sequence = component.text("SEQUENCE").flatMap(Values::integer).orElse(0L);
        return new Entry(
                component, calendar, sequence, timestamp(component, "DTSTAMP"), timestamp(component, "LAST-MODIFIED"));
    }

    int line() {
        return component.line();
    }

    Kind kind() {
        return Kind.TASK.is(component) ? Kind.TASK : Kind.EVENT;
    }

    boolean isInstance() {
        return component.first("RECURRENCE-ID").isPresent();
    }

    /** The best evidence of when it was last changed. */
    Optional<String> updated() {
        return stamp.or(() -> modified).or(() -> timestamp(component, "CREATED"));
    }

    private static Optional<String> timestamp(Component component, String name) {
        return component.first(name).flatMap(DateValue::of).map(DateValue::asTimestamp);
    }
}
