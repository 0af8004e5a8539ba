package org.kalends.contracts.directory;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;

/**
 * Part of a principal's working hours, in the principal's time zone.
 *
 * @param days on which it starts
 * @param end on the next day, unless it is later than {@code start}
 */
public record WorkingPeriod(List<Day> days, LocalTime start, LocalTime end) {
    /** Spelt as in a recurrence rule. */
    public enum Day {
        MO,
        TU,
        WE,
        TH,
        FR,
        SA,
        SU;

        @JsonValue
        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }

        public DayOfWeek dayOfWeek() {
            return DayOfWeek.of(List.of(values()).indexOf(this) + 1);
        }
    }
}
