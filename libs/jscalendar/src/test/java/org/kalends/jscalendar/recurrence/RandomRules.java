package org.kalends.jscalendar.recurrence;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded rules, most of which match something. */
public final class RandomRules {
    private static final List<String> DAYS = List.of("MO", "TU", "WE", "TH", "FR", "SA", "SU");
    private static final List<String> FREQUENCIES =
            List.of("YEARLY", "YEARLY", "MONTHLY", "MONTHLY", "WEEKLY", "DAILY", "HOURLY", "MINUTELY", "SECONDLY");

    private final Random random;

    public RandomRules(Random random) {
        this.random = random;
    }

    public LocalDateTime start() {
        return LocalDateTime.of(1960, 1, 1, 0, 0).plusSeconds(random.nextLong(80L * 365 * 86_400));
    }

    /** A length of time in which a rule has many periods, but not too many to list. */
    public static long horizonSeconds(String rule) {
        return 3600L
                * switch (Rules.json(rule).path("frequency").asString()) {
                    case "yearly" -> 24 * 365 * 12;
                    case "monthly", "weekly" -> 24 * 365 * 3;
                    case "daily" -> 24 * 400;
                    case "hourly" -> 24 * 40;
                    case "minutely" -> 60;
                    default -> rule.contains("INTERVAL") ? 26 : 2;
                };
    }

    public String gregorian() {
        return rule(() -> Integer.toString(random.nextInt(1, 13)), 31, 366);
    }

    String inCalendar(String rscale) {
        CalendarSystem calendar = CalendarSystem.of(rscale).orElseThrow();
        List<String> months = IntStream.rangeClosed(1, 13)
                .boxed()
                .flatMap(month -> Stream.of(month.toString(), month + "L"))
                .filter(calendar::hasMonth)
                .toList();
        return rule(() -> pick(months), calendar.maxMonthDays(), calendar.maxYearDays()) + ";RSCALE=" + rscale;
    }

    private String rule(Supplier<String> month, int monthDays, int yearDays) {
        String frequency = pick(FREQUENCIES);
        int rare = FREQUENCIES.indexOf(frequency) > 5 ? 4 : 1;
        return "FREQ=" + frequency
                + one(2, "INTERVAL", () -> pick(List.of(2, 2, 3, 5, 7, 25, 61, 90)))
                + one(3, "COUNT", () -> random.nextInt(1, pick(List.of(5, 50, 2000))))
                + one(3, "WKST", () -> pick(DAYS))
                + one(2, "SKIP", () -> pick(List.of("FORWARD", "BACKWARD")))
                + several(3 * rare, "BYMONTH", month)
                + several(10 * rare, "BYWEEKNO", () -> position(yearDays / 7 + 1))
                + several(10 * rare, "BYYEARDAY", () -> position(yearDays))
                + several(3 * rare, "BYMONTHDAY", () -> position(monthDays))
                + several(3, "BYDAY", () -> (random.nextInt(3 * rare) == 0 ? position(5) : "") + pick(DAYS))
                + numbers("BYHOUR", () -> random.nextInt(24))
                + numbers("BYMINUTE", () -> random.nextInt(60))
                + numbers("BYSECOND", () -> random.nextInt(61))
                + several(5, "BYSETPOS", () -> position(4));
    }

    /** The ends of the range are where the faults are. */
    private String position(int max) {
        int value = pick(List.of(1, max, max - 1, random.nextInt(1, max + 1)));
        return Integer.toString(random.nextInt(3) == 0 ? -value : value);
    }

    private String one(int odds, String part, Supplier<Object> value) {
        return random.nextInt(odds) == 0 ? ";" + part + "=" + value.get() : "";
    }

    private String several(int odds, String part, Supplier<String> value) {
        return one(
                odds,
                part,
                () -> Stream.generate(value).limit(random.nextInt(1, 5)).collect(Collectors.joining(",")));
    }

    private String numbers(String part, IntSupplier value) {
        return several(5, part, () -> Integer.toString(value.getAsInt()));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
