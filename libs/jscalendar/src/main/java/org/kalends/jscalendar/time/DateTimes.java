package org.kalends.jscalendar.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** The LocalDateTime and UTCDateTime types, in the years 1 to 9999. */
public final class DateTimes {
    public static final LocalDateTime MIN = LocalDateTime.of(1, 1, 1, 0, 0, 0);
    public static final LocalDateTime MAX = LocalDateTime.of(9999, 12, 31, 23, 59, 59);

    private static final String FORM = "0000-00-00T00:00:00";

    private static final String BASIC_FORM = "00000000T000000";

    private DateTimes() {}

    public static Optional<LocalDateTime> parseLocal(String text) {
        return text.length() == FORM.length() ? parse(text) : Optional.empty();
    }

    public static Optional<Instant> parseUtc(String text) {
        return text.length() == FORM.length() + 1 && text.endsWith("Z")
                ? parse(text).map(time -> time.toInstant(ZoneOffset.UTC))
                : Optional.empty();
    }

    /** The UTCDate of RFC 8620, which may also have a fraction of a second. */
    public static Optional<Instant> parseUtcDate(String text) {
        String whole = text.replaceFirst("\\.[0-9]{1,9}Z$", "Z");
        return parseUtc(whole).map(unused -> Instant.parse(text));
    }

    /** A local time without its hyphens and colons, which ISO 8601 calls the basic format. */
    public static Optional<LocalDateTime> parseBasic(String text) {
        if (text.length() != BASIC_FORM.length()) {
            return Optional.empty();
        }
        char[] extended = FORM.toCharArray();
        for (int i = 0, from = 0; i < extended.length; i++) {
            if (!isSeparator(extended[i])) {
                extended[i] = text.charAt(from++);
            }
        }
        return parse(new String(extended));
    }

    public static String formatBasic(LocalDateTime time) {
        String extended = format(time);
        char[] text = new char[BASIC_FORM.length()];
        for (int i = 0, to = 0; i < extended.length(); i++) {
            if (!isSeparator(extended.charAt(i))) {
                text[to++] = extended.charAt(i);
            }
        }
        return new String(text);
    }

    private static boolean isSeparator(char c) {
        return c == '-' || c == ':';
    }

    private static Optional<LocalDateTime> parse(String text) {
        for (int i = 0; i < FORM.length(); i++) {
            char c = text.charAt(i);
            if (FORM.charAt(i) == '0' ? c < '0' || c > '9' : c != FORM.charAt(i)) {
                return Optional.empty();
            }
        }
        int year = pair(text, 0) * 100 + pair(text, 2);
        try {
            LocalDateTime time = LocalDateTime.of(
                    year, pair(text, 5), pair(text, 8), pair(text, 11), pair(text, 14), pair(text, 17));
            return year == 0 ? Optional.empty() : Optional.of(time);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int pair(String text, int at) {
        return (text.charAt(at) - '0') * 10 + text.charAt(at + 1) - '0';
    }

    /** Whole seconds. A time outside the years 1 to 9999 has no such form, and is written as the nearest that has. */
    public static String format(LocalDateTime time) {
        LocalDateTime shown = clamp(time);
        char[] text = FORM.toCharArray();
        putPair(text, 0, shown.getYear() / 100);
        putPair(text, 2, shown.getYear() % 100);
        putPair(text, 5, shown.getMonthValue());
        putPair(text, 8, shown.getDayOfMonth());
        putPair(text, 11, shown.getHour());
        putPair(text, 14, shown.getMinute());
        putPair(text, 17, shown.getSecond());
        return new String(text);
    }

    /** As {@link #format(LocalDateTime)}, in UTC. */
    public static String format(Instant instant) {
        return format(ofSeconds(instant.getEpochSecond())) + "Z";
    }

    private static void putPair(char[] text, int at, int value) {
        text[at] = (char) ('0' + value / 10);
        text[at + 1] = (char) ('0' + value % 10);
    }

    /** The nearest time in the years 1 to 9999. */
    public static LocalDateTime clamp(LocalDateTime time) {
        if (time.getYear() < MIN.getYear()) {
            return MIN;
        }
        return time.getYear() > MAX.getYear() ? MAX : time;
    }

    /** Wall-clock seconds since 1970, with every day 24 hours long. */
    public static long toSeconds(LocalDateTime time) {
        return time.toEpochSecond(ZoneOffset.UTC);
    }

    public static LocalDateTime ofSeconds(long wallClockSeconds) {
        return LocalDateTime.ofEpochSecond(wallClockSeconds, 0, ZoneOffset.UTC);
    }
}
