package org.kalends.icalendar;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kalends.jscalendar.recurrence.CalendarSystem;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Converts a RECUR value to a RecurrenceRule. The validator judges the ranges of its numbers. */
final class Rules {
    private static final Pattern DAY = Pattern.compile("([+-]?\\d{1,3})?(MO|TU|WE|TH|FR|SA|SU)");
    /** Some programs hand a whole line to a library that adds the name again. */
    private static final Pattern NOISE = Pattern.compile("^RRULE:|[\\s\\\\]");

    private static final Pattern MONTH = Pattern.compile("0?(\\d\\d?L?)");
    static final Map<String, String> WORDS =
            Map.of("FREQ", "frequency", "WKST", "firstDayOfWeek", "RSCALE", "rscale", "SKIP", "skip");
    static final Map<String, String> COUNTS = Map.of("COUNT", "count", "INTERVAL", "interval");
    static final Map<String, String> TIMES = Map.of("BYHOUR", "byHour", "BYMINUTE", "byMinute", "BYSECOND", "bySecond");
    static final Map<String, String> DAYS = Map.of(
            "BYMONTHDAY", "byMonthDay", "BYYEARDAY", "byYearDay", "BYWEEKNO", "byWeekNo", "BYSETPOS", "bySetPosition");

    private final Property property;
    private final Moment start;
    private final SeriesZones zones;
    private final Report report;
    private final ObjectNode rule = Target.typed("RecurrenceRule");

    private Rules(Property property, Moment start, SeriesZones zones, Report report) {
        this.property = property;
        this.start = start;
        this.zones = zones;
        this.report = report;
    }

    /** The parts that have a value, in upper case. */
    static Map<String, String> parts(Property property) {
        Map<String, String> parts = new LinkedHashMap<>();
        for (String part : NOISE.matcher(property.token()).replaceAll("").split(";", -1)) {
            String[] halves = part.split("=", 2);
            if (halves.length == 2 && !halves[1].isEmpty()) {
                parts.putIfAbsent(halves[0], halves[1]);
            }
        }
        return parts;
    }

    /** Empty if a part cannot be read, as the rule would give other dates without it. It may have both count and until. */
    static Optional<ObjectNode> convert(Property property, Moment start, SeriesZones zones, Report report) {
        Rules rules = new Rules(property, start, zones, report);
        Map<String, String> parts = parts(property);
        boolean valid = parts.containsKey("FREQ")
                && parts.entrySet().stream().allMatch(part -> rules.add(part.getKey(), part.getValue()));
        return valid ? Optional.of(overWholeYear(rules.rule)) : Optional.empty();
    }

    /** Whether JSCalendar keeps this rule to the month of its start, where RFC 5545 has it in every month. */
    static boolean impliesMonth(JsonNode rule) {
        return rule.path("frequency").asString("").equals("yearly")
                && rule.has("byMonthDay")
                && Stream.of("byMonth", "byWeekNo", "byYearDay").noneMatch(rule::has);
    }

    static boolean isWithinDay(JsonNode rule) {
        return Set.of("hourly", "minutely", "secondly").contains(Source.text(rule.path("frequency")));
    }

    private static ObjectNode overWholeYear(ObjectNode rule) {
        CalendarSystem calendar =
                CalendarSystem.of(rule.path("rscale").asString("gregorian")).orElse(null);
        if (calendar == null || !impliesMonth(rule)) {
            return rule;
        }
        if (rule.path("byDay").valueStream().anyMatch(day -> day.has("nthOfPeriod"))) {
            // With byMonth, weekdays would be counted within the month instead of the year.
            IntStream.rangeClosed(1, calendar.maxYearDays()).forEach(rule.putArray("byYearDay")::add);
        } else {
            IntStream.rangeClosed(1, 13)
                    .boxed()
                    .flatMap(month -> Stream.of(month.toString(), month + "L"))
                    .filter(calendar::hasMonth)
                    .forEach(rule.putArray("byMonth")::add);
        }
        return rule;
    }

    private boolean add(String part, String value) {
        if (WORDS.containsKey(part)) {
            rule.put(WORDS.get(part), JCal.lower(value));
            return true;
        }
        if (COUNTS.containsKey(part)) {
            Optional<Long> number = Values.integer(value);
            number.filter(n -> n > 0)
                    .ifPresentOrElse(n -> rule.put(COUNTS.get(part), n), () -> ignore("A COUNT or INTERVAL below 1"));
            return number.isPresent();
        }
        if (TIMES.containsKey(part)) {
            // RFC 5545 section 3.3.10 has these ignored for a date.
            return start.isDate() || list(TIMES.get(part), value, Rules::number);
        }
        if (DAYS.containsKey(part)) {
            return list(DAYS.get(part), value, Rules::number);
        }
        return switch (part) {
            case "BYDAY" -> list("byDay", value, Rules::day);
            case "BYMONTH" -> list("byMonth", value, Rules::month);
            case "UNTIL" -> {
                Optional<DateValue> until = DateValue.parse(value, property);
                until.map(this::until).ifPresent(this::endAt);
                yield until.isPresent();
            }
            default -> {
                ignore("The unknown part " + Report.quote(part));
                yield true;
            }
        };
    }

    private void endAt(LocalDateTime until) {
        rule.put("until", DateTimes.format(until));
        if (until.isBefore(start.local())) {
            report.repair(
                    property.line(), "An " + property.name() + " ends before its event starts, so it gives no dates");
        }
    }

    private void ignore(String what) {
        report.repair(property.line(), what + " of an " + property.name() + " was ignored");
    }

    private boolean list(String member, String value, Function<String, Optional<JsonNode>> reading) {
        List<Optional<JsonNode>> items = Arrays.stream(value.split(",", -1))
                .filter(item -> !item.isEmpty())
                .distinct()
                .map(reading)
                .toList();
        rule.putArray(member).addAll(items.stream().flatMap(Optional::stream).toList());
        return items.stream().allMatch(Optional::isPresent);
    }

    private static Optional<JsonNode> number(String text) {
        return Values.integer(text).map(Json.MAPPER.getNodeFactory()::numberNode);
    }

    private static Optional<JsonNode> month(String text) {
        return Optional.of(MONTH.matcher(text))
                .filter(Matcher::matches)
                .map(month -> StringNode.valueOf(month.group(1)));
    }

    private static Optional<JsonNode> day(String text) {
        return Optional.of(DAY.matcher(text)).filter(Matcher::matches).map(parts -> {
            ObjectNode day = Target.typed("NDay").put("day", JCal.lower(parts.group(2)));
            return parts.group(1) == null ? day : day.put("nthOfPeriod", Integer.parseInt(parts.group(1)));
        });
    }

    private LocalDateTime until(DateValue until) {
        LocalDateTime local = until.local();
        Zone zone = start.zone();
        if (until.isDate()) {
            return start.isDate() ? local : local.with(LocalTime.of(23, 59, 59));
        }
        if (until.form() == DateValue.Form.UTC && zone != null) {
            local = inZone(local.toInstant(ZoneOffset.UTC), zone);
        } else if (until.form() == DateValue.Form.UTC && start.isDate()) {
            local = lastDay(local);
        }
        return local;
    }

    /** Round a change of offset, clock times are not in the order of the instants, so that day's instance is tested. */
    private LocalDateTime inZone(Instant until, Zone zone) {
        LocalDateTime local = zone.toLocal(until);
        LocalDateTime instance = local.with(start.local().toLocalTime());
        boolean included = !zone.toInstant(instance).isAfter(until);
        if (included == !instance.isAfter(local)) {
            return local;
        }
        return included ? instance : instance.minusSeconds(1);
    }

    /** Outlook gives the start of the last day in UTC, and Apple its last second, neither saying in which zone. */
    private LocalDateTime lastDay(LocalDateTime utc) {
        LocalDateTime midnight =
                RecurrenceIds.nearestMidnight(utc.plusSeconds(1).withSecond(0));
        LocalDateTime guess = utc.getSecond() == 59 ? midnight.minusDays(1) : midnight;
        boolean plainDate = utc.toLocalTime().equals(LocalTime.MIDNIGHT)
                || utc.toLocalTime().equals(LocalTime.of(23, 59, 59));
        return zones.zoneOfDay(utc)
                .filter(zone -> !plainDate)
                .map(zone -> zone.toLocal(utc.toInstant(ZoneOffset.UTC)))
                .orElse(guess)
                .truncatedTo(ChronoUnit.DAYS);
    }
}
