package org.kalends.jscalendar.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A Duration or SignedDuration: days on the calendar, which may be 23 or 25 hours long, and exact seconds. The two
 * never differ in sign. Each is capped far beyond the years 1 to 9999, so that no sum overflows.
 */
public record CalendarDuration(long days, long seconds) {
    public static final CalendarDuration ZERO = new CalendarDuration(0, 0);

    private static final long DAY = 86_400;
    private static final long MAX_DAYS = 10_000_000;
    private static final long MAX_SECONDS = MAX_DAYS * DAY;
    private static final Pattern FORM = Pattern.compile(
            "P(?!$)(?:(\\d++)W)?(?:(\\d++)D)?(?:T(?!$)(?:(\\d++)H(?!\\d++S))?(?:(\\d++)M)?(?:(\\d++)S)?)?");

    /** Those of nearly all events, which so are spared the pattern: every five minutes up to twelve hours, and a day. */
    private static final Map<String, CalendarDuration> USUAL = Stream.concat(
                    LongStream.rangeClosed(0, 12 * 12).mapToObj(i -> new CalendarDuration(0, i * 300)),
                    Stream.of(new CalendarDuration(1, 0)))
            .collect(Collectors.toMap(CalendarDuration::toString, duration -> duration));

    public CalendarDuration {
        if (Long.signum(days) * Long.signum(seconds) < 0) {
            throw new IllegalArgumentException("The days and seconds of a duration must have the same sign");
        }
        days = Math.max(-MAX_DAYS, Math.min(days, MAX_DAYS));
        seconds = Math.max(-MAX_SECONDS, Math.min(seconds, MAX_SECONDS));
    }

    public static Optional<CalendarDuration> parse(String text) {
        CalendarDuration usual = USUAL.get(text);
        return usual == null ? match(text) : Optional.of(usual);
    }

    private static Optional<CalendarDuration> match(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(new CalendarDuration(
                number(parts, 1) * 7 + number(parts, 2),
                number(parts, 3) * 3600 + number(parts, 4) * 60 + number(parts, 5)));
    }

    public static Optional<CalendarDuration> parseSigned(String text) {
        if (text.startsWith("-")) {
            return parse(text.substring(1)).map(CalendarDuration::negated);
        }
        return parse(text.startsWith("+") ? text.substring(1) : text);
    }

    private static long number(Matcher parts, int group) {
        String digits = parts.group(group);
        long value = 0;
        for (int i = 0; digits != null && i < digits.length(); i++) {
            value = Math.min(value * 10 + digits.charAt(i) - '0', MAX_SECONDS);
        }
        return value;
    }

    /** As many whole days as fit, and the rest in seconds. Negative, in seconds alone, if the end is earlier. */
    public static CalendarDuration between(LocalDateTime start, Zone zone, Instant end) {
        long days = Math.max(0, ChronoUnit.DAYS.between(start, zone.toLocal(end)));
        while (days > 0 && zone.toInstant(start.plusDays(days)).isAfter(end)) {
            days--;
        }
        return new CalendarDuration(
                days,
                end.getEpochSecond() - zone.toInstant(start.plusDays(days)).getEpochSecond());
    }

    /** Days are added first and seconds after. A negative duration is subtracted in the opposite order. */
    public Instant addTo(LocalDateTime start, Zone zone) {
        if (days < 0 && seconds < 0) {
            return zone.toInstant(
                    zone.toLocal(zone.toInstant(start).plusSeconds(seconds)).plusDays(days));
        }
        return zone.toInstant(start.plusDays(days)).plusSeconds(seconds);
    }

    public boolean isNegative() {
        return days < 0 || seconds < 0;
    }

    public CalendarDuration negated() {
        return new CalendarDuration(-days, -seconds);
    }

    /** The length where every day has 24 hours. */
    public long nominalSeconds() {
        return days * DAY + seconds;
    }

    @Override
    public String toString() {
        if (isNegative()) {
            return "-" + negated();
        }
        String date = days > 0 ? "P" + days + "D" : "P";
        if (seconds == 0) {
            return days > 0 ? date : "PT0S";
        }
        long hours = seconds / 3600;
        long minutes = seconds / 60 % 60;
        long rest = seconds % 60;
        // The grammar has no way from hours to seconds but through minutes.
        boolean withMinutes = minutes > 0 || (hours > 0 && rest > 0);
        return date + "T" + (hours > 0 ? hours + "H" : "") + (withMinutes ? minutes + "M" : "")
                + (rest > 0 ? rest + "S" : "");
    }
}
