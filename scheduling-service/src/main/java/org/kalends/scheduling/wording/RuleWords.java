package org.kalends.scheduling.wording;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.json.Json;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** A recurrence rule in English. It says so where there is more to a rule than it can word. */
final class RuleWords {
    private static final Map<String, String> UNITS = Map.of(
            "yearly",
            "year",
            "monthly",
            "month",
            "weekly",
            "week",
            "daily",
            "day",
            "hourly",
            "hour",
            "minutely",
            "minute",
            "secondly",
            "second");
    private static final List<String> DAYS = List.of("mo", "tu", "we", "th", "fr", "sa", "su");
    private static final List<String> UNWORDED = List.of("byYearDay", "byWeekNo", "byHour", "byMinute", "bySecond");

    private RuleWords() {}

    /** @param rule a valid one */
    static String of(JsonNode rule) {
        String unit = UNITS.getOrDefault(rule.path("frequency").stringValue(""), "period");
        long interval = rule.path("interval").asLong(1);
        String scale = rule.path("rscale").stringValue("gregorian");
        boolean gregorian = scale.equals("gregorian");
        StringBuilder words =
                new StringBuilder(interval == 1 ? "Every " + unit : "Every " + interval + " " + unit + "s");
        String weekdays = list(rule.path("byDay"), RuleWords::weekday);
        String monthDays =
                list(rule.path("byMonthDay"), day -> "the " + ordinal(day.asLong()) + (day.asLong() < 0 ? " day" : ""));
        append(words, " on ", weekdays);
        append(words, weekdays.isEmpty() ? " on " : " if it is ", monthDays);
        append(words, " in ", list(rule.path("byMonth"), month -> month(month.asString(), gregorian)));
        append(
                words,
                ", but only ",
                list(rule.path("bySetPosition"), at -> "the " + ordinal(at.asLong()) + " of these"));
        if (!gregorian) {
            words.append(", by the ").append(StringUtils.capitalize(scale)).append(" calendar");
        }
        if (UNWORDED.stream().anyMatch(name -> !rule.path(name).isEmpty())) {
            words.append(", on further conditions");
        }
        Json.safeInteger(rule.path("count"))
                .ifPresent(count -> words.append(count == 1 ? ", once" : ", " + count + " times"));
        append(
                words,
                ", until ",
                Dates.local(rule.path("until")).map(Dates::day).orElse(""));
        return words.toString();
    }

    private static void append(StringBuilder words, String before, String part) {
        if (!part.isEmpty()) {
            words.append(before).append(part);
        }
    }

    private static String list(JsonNode array, Function<JsonNode, String> word) {
        return Texts.list(array.valueStream().map(word).toList());
    }

    private static String weekday(JsonNode day) {
        String name = DayOfWeek.of(DAYS.indexOf(day.path("day").asString()) + 1)
                .getDisplayName(TextStyle.FULL, Locale.ENGLISH);
        return day.hasNonNull("nthOfPeriod")
                ? "the " + ordinal(day.path("nthOfPeriod").asLong()) + " " + name
                : name;
    }

    private static String month(String month, boolean gregorian) {
        return gregorian && month.matches("[1-9]|1[0-2]")
                ? Month.of(Integer.parseInt(month)).getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                : "month " + month;
    }

    private static String ordinal(long n) {
        if (n < 0) {
            return n == -1 ? "last" : ordinal(-n) + " last";
        }
        boolean regular = n % 100 / 10 == 1 || n % 10 > 3;
        return n + (regular ? "th" : List.of("th", "st", "nd", "rd").get((int) (n % 10)));
    }
}
