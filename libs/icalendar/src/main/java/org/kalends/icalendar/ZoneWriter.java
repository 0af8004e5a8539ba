package org.kalends.icalendar;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.time.Zone.Transition;

/** Writes a VTIMEZONE that is right from some year on, for ever: yearly rules as far back as they hold, and dates before. */
final class ZoneWriter {
    /** By this year every zone follows its last rules. */
    private static final int SETTLED = 2101;
    /** In so many years a rule falls on every date that it can. */
    private static final int CYCLE = 28;

    private record Change(int from, int to, boolean daylight) {
        static Change of(Transition transition) {
            return new Change(transition.offsetBefore(), transition.offsetAfter(), transition.daylight());
        }
    }

    /** A change on a weekday among some days of a month. One whose week spans two months is two rules. */
    private record Rule(Change change, Month month, DayOfWeek weekday, LocalTime time) {
        static Rule of(Transition transition) {
            LocalDateTime onset = onset(transition);
            return new Rule(Change.of(transition), onset.getMonth(), onset.getDayOfWeek(), onset.toLocalTime());
        }
    }

    private ZoneWriter() {}

    static Component write(Zone zone, String tzid, int firstYear) {
        // A year early, so that the change in force at the first date is among them.
        int from = Math.max(1, Math.min(firstYear, SETTLED) - 1);
        NavigableMap<Integer, List<Transition>> years =
                zone.transitions(startOf(from), startOf(SETTLED + CYCLE)).stream()
                        .collect(Collectors.groupingBy(
                                transition -> onset(transition).getYear(), TreeMap::new, Collectors.toList()));
        Map<Rule, SortedSet<Integer>> rules = new LinkedHashMap<>();
        years.tailMap(SETTLED).values().stream()
                .flatMap(List::stream)
                .forEach(transition -> rules.computeIfAbsent(Rule.of(transition), unused -> new TreeSet<>())
                        .add(onset(transition).getDayOfMonth()));
        int ruledSince = SETTLED;
        while (ruledSince > from && follows(years.getOrDefault(ruledSince - 1, List.of()), ruledSince - 1, rules)) {
            ruledSince--;
        }
        Component vtimezone = new Component("VTIMEZONE", 0);
        add(vtimezone, "TZID", tzid);
        if (years.isEmpty()
                || !years.firstEntry()
                        .getValue()
                        .get(0)
                        .at()
                        .isBefore(startOf(firstYear).minus(Duration.ofDays(2)))) {
            int offset = zone.offsetSeconds(startOf(from));
            observance(
                    vtimezone, new Change(offset, offset, false), LocalDateTime.of(Math.min(from, 1970), 1, 1, 0, 0));
        }
        listed(
                vtimezone,
                years.headMap(ruledSince).values().stream()
                        .flatMap(List::stream)
                        .toList());
        Set<Rule> written = new HashSet<>();
        years.tailMap(ruledSince).values().stream().flatMap(List::stream).forEach(transition -> {
            Rule rule = Rule.of(transition);
            if (written.add(rule)) {
                add(
                        observance(vtimezone, rule.change(), onset(transition)),
                        "RRULE",
                        recur(rule, requireNonNull(rules.get(rule))));
            }
        });
        return vtimezone;
    }

    /** Whether these are just the changes that the rules give in this year. */
    private static boolean follows(List<Transition> transitions, int year, Map<Rule, SortedSet<Integer>> rules) {
        Map<Rule, Integer> expected = new HashMap<>();
        rules.forEach((rule, days) -> {
            LocalDate day =
                    LocalDate.of(year, rule.month(), days.first()).with(TemporalAdjusters.nextOrSame(rule.weekday()));
            if (day.getMonth() == rule.month() && days.contains(day.getDayOfMonth())) {
                expected.put(rule, day.getDayOfMonth());
            }
        });
        return transitions.size() == expected.size()
                && transitions.stream()
                        .allMatch(transition -> expected.getOrDefault(Rule.of(transition), 0)
                                == onset(transition).getDayOfMonth());
    }

    private static void listed(Component vtimezone, List<Transition> transitions) {
        transitions.stream()
                .collect(Collectors.groupingBy(Change::of, LinkedHashMap::new, Collectors.toList()))
                .forEach((change, alike) -> {
                    Component observance = observance(vtimezone, change, onset(alike.get(0)));
                    // Some programs pass over DTSTART where there is an RDATE, so the first date is listed too.
                    if (alike.size() > 1) {
                        alike.forEach(transition -> add(observance, "RDATE", format(onset(transition))));
                    }
                });
    }

    private static String recur(Rule rule, SortedSet<Integer> days) {
        String weekday = rule.weekday().name().substring(0, 2);
        String yearly = "FREQ=YEARLY;BYMONTH=" + rule.month().getValue() + ";BYDAY=";
        if (days.size() == 7 && days.last() % 7 == 0) {
            return yearly + days.last() / 7 + weekday;
        }
        if (days.size() == 7 && days.last() == rule.month().maxLength()) {
            return yearly + "-1" + weekday;
        }
        return yearly + weekday + ";BYMONTHDAY="
                + days.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    private static Component observance(Component vtimezone, Change change, LocalDateTime onset) {
        Component observance = new Component(change.daylight() ? "DAYLIGHT" : "STANDARD", 0);
        add(observance, "DTSTART", format(onset));
        add(observance, "TZOFFSETFROM", offset(change.from()));
        add(observance, "TZOFFSETTO", offset(change.to()));
        vtimezone.components().add(observance);
        return observance;
    }

    private static void add(Component component, String name, String value) {
        component.properties().add(new Line(name, value).property());
    }

    private static String offset(int seconds) {
        return seconds == 0
                ? "+0000"
                : ZoneOffset.ofTotalSeconds(seconds).getId().replace(":", "");
    }

    private static String format(LocalDateTime time) {
        return Escapes.time(DateTimes.format(time));
    }

    /** As the clocks show it just before they change. */
    private static LocalDateTime onset(Transition transition) {
        return DateTimes.ofSeconds(transition.at().getEpochSecond() + transition.offsetBefore());
    }

    private static Instant startOf(int year) {
        return LocalDateTime.of(year, 1, 1, 0, 0).toInstant(ZoneOffset.UTC);
    }
}
