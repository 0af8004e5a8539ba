package org.kalends.icalendar;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.Recur;

/** The offsets that a VTIMEZONE gives. No zone is registered with ical4j or the JDK, whose pools are JVM-wide. */
final class ZoneDefinition {
    private static final int MAX_RULES = 200;
    private static final int MAX_RULE_LENGTH = 200;
    private static final Pattern OFFSET = Pattern.compile("([+-]?)([01]\\d):?([0-5]\\d)([0-5]\\d)?");
    private static final List<String> DAY_PARTS =
            List.of("INTERVAL", "BYMONTH", "BYMONTHDAY", "BYYEARDAY", "BYDAY", "BYSETPOS");

    private record Rule(Recur<LocalDateTime> recur, LocalDateTime first, LocalDateTime last, int from, int to) {}

    /** From the epoch second of each change to the offset after it. */
    private final NavigableMap<Long, Integer> listed = new TreeMap<>();

    private final List<Rule> rules = new ArrayList<>();
    private final Map<Integer, NavigableMap<Long, Integer>> years = new HashMap<>();
    private final Runnable charge;
    private int initialOffset;

    private ZoneDefinition(Runnable charge) {
        this.charge = charge;
    }

    /**
     * Empty if any part of it is invalid.
     *
     * @param charge is run before each year is worked out, and throws if the file has had its share of work
     */
    static Optional<ZoneDefinition> of(Component vtimezone, Runnable charge) {
        ZoneDefinition definition = new ZoneDefinition(charge);
        boolean valid = vtimezone.components().stream()
                .filter(inner -> inner.name().equals("STANDARD") || inner.name().equals("DAYLIGHT"))
                .allMatch(definition::add);
        return valid && !definition.listed.isEmpty() ? Optional.of(definition) : Optional.empty();
    }

    private boolean add(Component observance) {
        Optional<Integer> to = offset(observance, "TZOFFSETTO");
        if (to.isEmpty()) {
            return false;
        }
        int from = offset(observance, "TZOFFSETFROM").orElse(to.get());
        LocalDateTime first = observance
                .first("DTSTART")
                .flatMap(DateValue::of)
                .map(DateValue::local)
                .orElse(LocalDateTime.of(1601, 1, 1, 0, 0));
        if (listed.isEmpty() || epochSecond(first, from) < listed.firstKey()) {
            initialOffset = from;
        }
        listed.put(epochSecond(first, from), to.get());
        for (Property dates : observance.all("RDATE")) {
            DateValue.items(dates)
                    .forEach(text -> DateValue.parse(text, dates)
                            .ifPresent(date -> listed.put(epochSecond(date.local(), from), to.get())));
        }
        return observance.all("RRULE").stream().allMatch(rule -> addRule(rule, first, from, to.get()));
    }

    private boolean addRule(Property property, LocalDateTime first, int from, int to) {
        Map<String, String> parts = Rules.parts(property);
        if (!"YEARLY".equals(parts.get("FREQ"))
                || rules.size() == MAX_RULES
                || property.value().length() > MAX_RULE_LENGTH) {
            return false;
        }
        LocalDateTime last = DateValue.parse(parts.getOrDefault("UNTIL", ""), property)
                .map(until -> until.local().plusDays(1))
                .or(() -> Values.integer(parts.getOrDefault("COUNT", ""))
                        .filter(count -> count > 0 && count < 10_000)
                        .map(count -> first.plusYears(count).minusMonths(1)))
                .orElse(LocalDateTime.MAX);
        String days = DAY_PARTS.stream()
                .filter(parts::containsKey)
                .map(part -> ';' + part + '=' + parts.get(part))
                .collect(Collectors.joining());
        try {
            rules.add(new Rule(new Recur<>("FREQ=YEARLY" + days), first, last, from, to));
            return true;
        } catch (RuntimeException e) {
            // ical4j has no one exception for a rule that it cannot read.
            return false;
        }
    }

    private static Optional<Integer> offset(Component observance, String name) {
        return observance
                .text(name)
                .map(OFFSET::matcher)
                .filter(Matcher::matches)
                .map(parts -> {
                    int seconds = Integer.parseInt(parts.group(2)) * 3600
                            + Integer.parseInt(parts.group(3)) * 60
                            + (parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)));
                    return parts.group(1).equals("-") ? -seconds : seconds;
                });
    }

    /** The offset of a zone that has only ever had one. */
    Optional<Integer> fixedOffset() {
        Set<Integer> offsets = new HashSet<>(listed.values());
        return offsets.size() == 1 ? offsets.stream().findFirst() : Optional.empty();
    }

    int offsetAt(long epochSecond) {
        int year = LocalDateTime.ofEpochSecond(epochSecond, 0, ZoneOffset.UTC).getYear();
        Map.Entry<Long, Integer> change = listed.floorEntry(epochSecond);
        Map.Entry<Long, Integer> ruled = ruledChanges(year).floorEntry(epochSecond);
        if (ruled != null && (change == null || ruled.getKey() > change.getKey())) {
            change = ruled;
        }
        return change == null ? initialOffset : change.getValue();
    }

    /** A time that a change skips or repeats has the offset from before the change. */
    Instant toInstant(LocalDateTime local) {
        int before = offsetAt(epochSecond(local.minusDays(1), 0));
        int after = offsetAt(epochSecond(local.plusDays(1), 0));
        boolean changed =
                offsetAt(epochSecond(local, before)) != before && offsetAt(epochSecond(local, after)) == after;
        return Instant.ofEpochSecond(epochSecond(local, changed ? after : before));
    }

    /** The epoch seconds at which to compare a year with another zone: every few days, and on both sides of a change. */
    long[] probes(int year) {
        long start = epochSecond(LocalDateTime.of(year, 1, 1, 0, 0), 0);
        long end = epochSecond(LocalDateTime.of(year + 1, 1, 1, 0, 0), 0);
        LongStream changes = Stream.of(listed, ruledChanges(year))
                .flatMap(map -> map.subMap(start, end).keySet().stream().limit(8))
                .flatMapToLong(change -> LongStream.of(change - 1, change));
        return LongStream.concat(changes, LongStream.iterate(start, time -> time < end, time -> time + 7 * 86_400))
                .toArray();
    }

    /** The changes by rule in this year, with the last ones before it. */
    private NavigableMap<Long, Integer> ruledChanges(int year) {
        return years.computeIfAbsent(year, unused -> {
            charge.run();
            NavigableMap<Long, Integer> changes = new TreeMap<>();
            LocalDateTime yearEnd = LocalDateTime.of(year + 1, 1, 2, 0, 0);
            for (Rule rule : rules) {
                LocalDateTime end = rule.last().isBefore(yearEnd) ? rule.last() : yearEnd;
                if (!end.isBefore(rule.first())) {
                    onsets(rule, end).forEach(onset -> changes.put(epochSecond(onset, rule.from()), rule.to()));
                }
            }
            return changes;
        });
    }

    private static List<LocalDateTime> onsets(Rule rule, LocalDateTime end) {
        try {
            return rule.recur().getDates(rule.first(), end.minusYears(3), end, 8);
        } catch (DateTimeException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new UnconvertibleException("Its VTIMEZONE has an invalid RRULE");
        }
    }

    private static long epochSecond(LocalDateTime local, int offset) {
        return local.toEpochSecond(ZoneOffset.UTC) - offset;
    }
}
