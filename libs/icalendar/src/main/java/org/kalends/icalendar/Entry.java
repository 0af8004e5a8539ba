package org.kalends.icalendar;

import java.util.Comparator;
import java.util.Optional;

/** A VEVENT, and the calendar that it is in. */
record Entry(Component component, CalendarContext calendar) {
    static final Comparator<Entry> OLDEST_FIRST = Comparator.comparingLong(Entry::sequence)
            .thenComparing(entry -> entry.timestamp("DTSTAMP").orElse(""))
            .thenComparing(entry -> entry.timestamp("LAST-MODIFIED").orElse(""));

    int line() {
        return component.line();
    }

    boolean isInstance() {
        return component.first("RECURRENCE-ID").isPresent();
    }

    long sequence() {
        return component.text("SEQUENCE").flatMap(Values::integer).orElse(0L);
    }

    Optional<String> timestamp(String name) {
        return component.first(name).flatMap(DateValue::of).map(DateValue::asTimestamp);
    }
}
