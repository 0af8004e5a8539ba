package org.kalends.jscalendar.recurrence;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns the RRULE notation, which is short and which the public vectors use, into rules and their date-times. */
public final class Rules {
    private static final Map<String, String> NUMBER_LISTS = Map.of(
            "BYMONTHDAY", "byMonthDay",
            "BYYEARDAY", "byYearDay",
            "BYWEEKNO", "byWeekNo",
            "BYHOUR", "byHour",
            "BYMINUTE", "byMinute",
            "BYSECOND", "bySecond",
            "BYSETPOS", "bySetPosition");

    private Rules() {}

    public static ObjectNode json(String rrule) {
        ObjectNode rule = Json.object();
        for (String part : rrule.split(";", -1)) {
            if (!part.isEmpty()) {
                put(rule, part.substring(0, part.indexOf('=')), part.substring(part.indexOf('=') + 1));
            }
        }
        return rule;
    }

    private static void put(ObjectNode rule, String name, String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        switch (name) {
            case "FREQ" -> rule.put("frequency", lower);
            case "WKST" -> rule.put("firstDayOfWeek", lower);
            case "RSCALE", "SKIP" -> rule.put(name.toLowerCase(Locale.ROOT), lower);
            case "COUNT", "INTERVAL" -> rule.put(name.toLowerCase(Locale.ROOT), Long.parseLong(value));
            case "UNTIL" -> rule.put("until", DateTimes.format(time(value)));
            case "BYMONTH" -> List.of(value.split(",", -1)).forEach(rule.putArray("byMonth")::add);
            case "BYDAY" -> List.of(lower.split(",", -1)).forEach(day -> addDay(rule.withArray("byDay"), day));
            default ->
                Stream.of(value.split(",", -1))
                        .mapToLong(Long::parseLong)
                        .forEach(rule.putArray(NUMBER_LISTS.get(name))::add);
        }
    }

    private static void addDay(ArrayNode byDay, String day) {
        ObjectNode nDay = byDay.addObject().put("day", day.substring(day.length() - 2));
        if (day.length() > 2) {
            nDay.put("nthOfPeriod", Integer.parseInt(day.substring(0, day.length() - 2)));
        }
    }

    /** An iCalendar DATE or DATE-TIME, read as a wall-clock time. */
    static LocalDateTime time(String basic) {
        String full = basic.length() == 8 ? basic + "T000000" : basic.replace("Z", "");
        return LocalDateTime.parse(full.replaceFirst("(....)(..)(..T..)(..)(..)", "$1-$2-$3:$4:$5"));
    }

    static List<LocalDateTime> times(String commaSeparated) {
        return Stream.of(commaSeparated.split("[, ]+", -1)).map(Rules::time).toList();
    }

    static Expansion expand(String rrule, LocalDateTime start) {
        return RecurrenceRule.of(json(rrule)).expand(start, new WorkBudget(20_000_000));
    }

    public static <T> List<T> list(Iterator<T> iterator) {
        List<T> all = new ArrayList<>();
        iterator.forEachRemaining(all::add);
        return all;
    }
}
