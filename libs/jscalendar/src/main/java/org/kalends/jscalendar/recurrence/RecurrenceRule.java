package org.kalends.jscalendar.recurrence;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** A RecurrenceRule, read once from valid JSON. Immutable. */
public final class RecurrenceRule {
    /** The values of {@code day} and {@code firstDayOfWeek}, from Monday. */
    public static final List<String> WEEKDAYS = List.of("mo", "tu", "we", "th", "fr", "sa", "su");

    /** More seconds than the years 1 to 9999 have, so any longer interval means the same. */
    private static final long MAX_INTERVAL = 400_000_000_000L;

    enum Skip {
        OMIT,
        BACKWARD,
        FORWARD
    }

    final Frequency frequency;
    final long interval;
    final CalendarSystem calendar;
    final Skip skip;
    final int firstDayOfWeek;
    /** Bits of {@link CalendarMonth#bit}; 0 if absent. */
    final int byMonth;

    final @Nullable Weekdays byDay;
    final @Nullable Positions byMonthDay;
    final @Nullable Positions byYearDay;
    final @Nullable Positions byWeekNo;
    final @Nullable Positions bySetPosition;
    /** A bit for each value; 0 if absent. */
    final long byHour;

    final long byMinute;
    final long bySecond;
    final OptionalLong count;
    final Optional<LocalDateTime> until;

    private RecurrenceRule(JsonNode json) {
        frequency = Frequency.valueOf(json.path("frequency").asString().toUpperCase(Locale.ROOT));
        interval = Math.min(json.path("interval").asLong(1), MAX_INTERVAL);
        calendar = CalendarSystem.of(json.path("rscale").asString("gregorian")).orElseThrow();
        skip = json.has("skip") ? Skip.valueOf(json.path("skip").asString().toUpperCase(Locale.ROOT)) : Skip.OMIT;
        firstDayOfWeek = WEEKDAYS.indexOf(json.path("firstDayOfWeek").asString("mo"));
        byMonth = months(json.path("byMonth"));
        byDay = json.path("byDay").isEmpty() ? null : Weekdays.of(json.path("byDay"));
        byMonthDay = positions(json.path("byMonthDay"));
        byYearDay = positions(json.path("byYearDay"));
        byWeekNo = positions(json.path("byWeekNo"));
        bySetPosition = positions(json.path("bySetPosition"));
        byHour = bits(json.path("byHour"));
        byMinute = bits(json.path("byMinute"));
        bySecond = bits(json.path("bySecond"));
        count = Json.safeInteger(json.path("count"));
        until = DateTimes.parseLocal(json.path("until").asString(""));
    }

    /** The rule must have passed validation. */
    public static RecurrenceRule of(JsonNode validRule) {
        return new RecurrenceRule(validRule);
    }

    /** The date-times that this rule gives an object with this start. The result is for one thread. */
    public Expansion expand(LocalDateTime start, WorkBudget budget) {
        return new Expansion(this, DateTimes.toSeconds(start), budget);
    }

    /** The month of the rule's calendar that a day is in, as {@code byMonth} names it. */
    public String monthOf(LocalDate day, WorkBudget budget) {
        CalendarMonth month = calendar.yearOf(day.toEpochDay(), budget).monthOf(day.toEpochDay());
        return month.number() + (month.leap() ? "L" : "");
    }

    static int monthNumber(String month) {
        return Integer.parseInt(month.replace("L", ""));
    }

    private static int months(JsonNode array) {
        int bits = 0;
        for (JsonNode month : array) {
            bits |= CalendarMonth.bit(
                    monthNumber(month.asString()), month.asString().endsWith("L"));
        }
        return bits;
    }

    private static long bits(JsonNode array) {
        long bits = 0;
        for (JsonNode value : array) {
            bits |= 1L << value.asInt();
        }
        return bits;
    }

    private static @Nullable Positions positions(JsonNode array) {
        return array.isEmpty()
                ? null
                : new Positions(array.valueStream().mapToLong(JsonNode::asLong).toArray());
    }
}
