package org.kalends.icalendar;

import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.kalends.jscalendar.time.CalendarDuration;

/** DURATION values, and the time between a start and an end. */
final class Durations {
    static final long DAY = 86_400;

    /** JSCalendar's grammar has no way from hours to seconds but through minutes. Programs skip them all the same. */
    private static final Pattern HOURS_THEN_SECONDS = Pattern.compile("H(?=\\d++S)");

    /** Hours leave no doubt about where the time begins, as minutes would. */
    private static final Pattern NO_T = Pattern.compile("(?<=[PD])(?=\\d++H)");

    private Durations() {}

    static Optional<CalendarDuration> signed(String text) {
        String upper = NO_T.matcher(text.strip().toUpperCase(Locale.ROOT)).replaceFirst("T");
        upper = upper.endsWith("T") ? upper.substring(0, upper.length() - 1) : upper;
        return CalendarDuration.parseSigned(HOURS_THEN_SECONDS.matcher(upper).replaceFirst("H0M"));
    }

    static Optional<CalendarDuration> length(String text) {
        return signed(text).filter(length -> !length.isNegative());
    }

    /** Empty if the end is before the start. */
    static Optional<CalendarDuration> between(Moment start, Moment end) {
        if (start.zone() != null) {
            long exact = ChronoUnit.SECONDS.between(start.instant(null), end.instant(start.zone()));
            return exact < 0 ? Optional.empty() : Optional.of(new CalendarDuration(0, exact));
        }
        // In days, so that a floating end shows the same on the clock whatever change of offset lies before it.
        long nominal = ChronoUnit.SECONDS.between(start.local(), end.local());
        return nominal < 0 ? Optional.empty() : Optional.of(new CalendarDuration(nominal / DAY, nominal % DAY));
    }
}
