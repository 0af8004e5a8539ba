package org.kalends.jscalendar.recurrence;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The algorithm of JSCalendar section 3.3.3.1 as it is written: period by period, candidate by candidate. */
final class NaiveRule {
    private final ObjectNode rule;
    private final LocalDateTime start;
    private final NaiveCalendar calendar;
    private final String frequency;
    private final String skip;
    private final DayOfWeek weekStart;

    NaiveRule(ObjectNode given, LocalDateTime start, NaiveCalendar calendar) {
        rule = given.deepCopy();
        this.start = start;
        this.calendar = calendar;
        frequency = rule.path("frequency").asString();
        skip = is("yearly", "monthly") ? rule.path("skip").asString("omit") : "omit";
        weekStart = weekday(rule.path("firstDayOfWeek").asString("mo"));
        addImplicitParts();
    }

    private boolean is(String... frequencies) {
        return List.of(frequencies).contains(frequency);
    }

    private boolean lacks(String... parts) {
        return Stream.of(parts).noneMatch(rule::has);
    }

    private static DayOfWeek weekday(String name) {
        return DayOfWeek.of("motuwethfrsasu".indexOf(name) / 2 + 1);
    }

    private void addImplicitParts() {
        LocalDate day = start.toLocalDate();
        if (!is("secondly") && lacks("bySecond")) {
            rule.putArray("bySecond").add(start.getSecond());
        }
        if (!is("secondly", "minutely") && lacks("byMinute")) {
            rule.putArray("byMinute").add(start.getMinute());
        }
        if (!is("secondly", "minutely", "hourly") && lacks("byHour")) {
            rule.putArray("byHour").add(start.getHour());
        }
        boolean yearly = is("yearly") && lacks("byYearDay");
        if (yearly && lacks("byMonth", "byWeekNo") && (!lacks("byMonthDay") || lacks("byDay"))) {
            rule.putArray("byMonth").add(calendar.month(day));
        }
        if (lacks("byDay", "byMonthDay") && (is("monthly") || (yearly && lacks("byWeekNo")))) {
            rule.putArray("byMonthDay").add(calendar.dayOfMonth(day));
        }
        if (lacks("byDay") && (is("weekly") || (yearly && !lacks("byWeekNo") && lacks("byMonthDay")))) {
            rule.putArray("byDay")
                    .addObject()
                    .put("day", day.getDayOfWeek().name().substring(0, 2).toLowerCase(Locale.ROOT));
        }
    }

    List<LocalDateTime> until(LocalDateTime end) {
        TreeSet<LocalDateTime> all = new TreeSet<>(List.of(start));
        // The period after the end can still move a date back before it.
        LocalDateTime last = next(periodOf(end));
        LocalDateTime period = periodOf(start);
        for (long index = 0, interval = rule.path("interval").asLong(1); !period.isAfter(last); index++) {
            if (index % interval == 0) {
                List<LocalDateTime> set = candidates(period);
                for (int i = 0; i < set.size(); i++) {
                    if (matches("bySetPosition", i + 1, i - set.size())) {
                        all.add(set.get(i));
                    }
                }
            }
            period = next(period);
        }
        return all.subSet(start, true, end, true).stream()
                .limit(rule.path("count").asLong(Long.MAX_VALUE))
                .toList();
    }

    private LocalDateTime periodOf(LocalDateTime time) {
        return switch (frequency) {
            case "yearly" -> calendar.yearStart(time.toLocalDate()).atStartOfDay();
            case "monthly" -> calendar.monthStart(time.toLocalDate()).atStartOfDay();
            case "weekly" -> weekOf(time.toLocalDate()).atStartOfDay();
            default -> time.truncatedTo(unit());
        };
    }

    private LocalDate weekOf(LocalDate day) {
        return day.with(TemporalAdjusters.previousOrSame(weekStart));
    }

    private LocalDateTime next(LocalDateTime period) {
        return switch (frequency) {
            case "yearly" -> calendar.nextYear(period.toLocalDate()).atStartOfDay();
            case "monthly" -> calendar.nextMonth(period.toLocalDate()).atStartOfDay();
            default -> period.plus(1, unit());
        };
    }

    private ChronoUnit unit() {
        return switch (frequency) {
            case "weekly" -> ChronoUnit.WEEKS;
            case "daily" -> ChronoUnit.DAYS;
            case "hourly" -> ChronoUnit.HOURS;
            case "minutely" -> ChronoUnit.MINUTES;
            default -> ChronoUnit.SECONDS;
        };
    }

    private List<LocalDateTime> candidates(LocalDateTime period) {
        List<LocalDateTime> set = new ArrayList<>();
        for (LocalDate day :
                days(period.toLocalDate(), next(period).minusSeconds(1).toLocalDate())) {
            for (int hour : values("byHour", is("hourly", "minutely", "secondly"), period.getHour())) {
                for (int minute : values("byMinute", is("minutely", "secondly"), period.getMinute())) {
                    for (int second : values("bySecond", is("secondly"), period.getSecond())) {
                        set.add(day.atTime(hour, minute, second));
                    }
                }
            }
        }
        return set;
    }

    private int[] values(String part, boolean fixedByPeriod, int ofPeriod) {
        if (fixedByPeriod) {
            return matches(part, ofPeriod, ofPeriod) ? new int[] {ofPeriod} : new int[0];
        }
        return rule.path(part)
                .valueStream()
                .mapToInt(JsonNode::asInt)
                .filter(value -> value < 60)
                .sorted()
                .distinct()
                .toArray();
    }

    private Set<LocalDate> days(LocalDate first, LocalDate last) {
        Set<LocalDate> days = new TreeSet<>();
        if (!is("yearly", "monthly")) {
            first.datesUntil(last.plusDays(1))
                    .filter(day -> allowsMonth(calendar.month(day)))
                    .filter(this::matchesDay)
                    .forEach(days::add);
        }
        for (LocalDate month = first;
                is("yearly", "monthly") && !month.isAfter(last);
                month = calendar.nextMonth(month)) {
            if (allowsMonth(calendar.month(month))) {
                addMonth(month, days);
            }
            String leap = calendar.month(month) + "L";
            LocalDate next = calendar.nextMonth(month);
            if (is("yearly")
                    && !skip.equals("omit")
                    && !lacks("byMonth")
                    && allowsMonth(leap)
                    && !calendar.month(next).equals(leap)) {
                addMonth(skip.equals("forward") ? next : month, days);
            }
        }
        days.removeIf(day -> !matchesWeekday(day));
        return days;
    }

    private boolean allowsMonth(String month) {
        return lacks("byMonth")
                || rule.path("byMonth")
                        .valueStream()
                        .anyMatch(value -> value.asString().equals(month));
    }

    private void addMonth(LocalDate first, Set<LocalDate> days) {
        LocalDate next = calendar.nextMonth(first);
        first.datesUntil(next).filter(this::matchesDay).forEach(days::add);
        for (JsonNode value : rule.path("byMonthDay")) {
            if (!skip.equals("omit")
                    && lacks("byWeekNo", "byYearDay")
                    && Math.abs(value.asInt()) > between(first, next)) {
                LocalDate forward = value.asInt() > 0 ? next : first;
                days.add(skip.equals("forward") ? forward : forward.minusDays(1));
            }
        }
    }

    private boolean matchesDay(LocalDate day) {
        return (lacks("byMonthDay")
                        || matches("byMonthDay", calendar.dayOfMonth(day), between(calendar.nextMonth(day), day)))
                && (lacks("byYearDay")
                        || matches(
                                "byYearDay",
                                between(calendar.yearStart(day), day) + 1,
                                between(calendar.nextYear(day), day)))
                && (lacks("byWeekNo") || matchesWeekNo(day));
    }

    private boolean matchesWeekNo(LocalDate day) {
        LocalDate year = calendar.nextYear(day);
        while (weekOne(year).isAfter(day)) {
            year = calendar.yearStart(year.minusDays(1));
        }
        return matches(
                "byWeekNo",
                between(weekOne(year), day) / 7 + 1,
                between(weekOne(calendar.nextYear(year)), weekOf(day)) / 7);
    }

    private LocalDate weekOne(LocalDate year) {
        return weekOf(year.plusDays(3));
    }

    private boolean matchesWeekday(LocalDate day) {
        return lacks("byDay")
                || rule.path("byDay")
                        .valueStream()
                        .filter(nDay -> weekday(nDay.path("day").asString()).equals(day.getDayOfWeek()))
                        .anyMatch(nDay -> !nDay.has("nthOfPeriod")
                                || isNth(day, nDay.path("nthOfPeriod").asInt()));
    }

    private boolean isNth(LocalDate day, int nth) {
        boolean ofYear = is("yearly") && lacks("byMonth");
        List<LocalDate> same = (ofYear ? calendar.yearStart(day) : calendar.monthStart(day))
                .datesUntil(ofYear ? calendar.nextYear(day) : calendar.nextMonth(day))
                .filter(other -> other.getDayOfWeek().equals(day.getDayOfWeek()))
                .toList();
        return same.indexOf(day) == (nth > 0 ? nth - 1 : same.size() + nth);
    }

    private static long between(LocalDate from, LocalDate to) {
        return ChronoUnit.DAYS.between(from, to);
    }

    private boolean matches(String part, long fromStart, long fromEnd) {
        for (JsonNode value : rule.path(part)) {
            if (value.asLong() == fromStart || value.asLong() == fromEnd) {
                return true;
            }
        }
        return !rule.has(part);
    }
}
