package org.kalends.jscalendar.recurrence;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A value of {@code rscale}. Each year's months are worked out once and then kept, because ICU is slow. */
public enum CalendarSystem {
    // These differ only in how they number years, which no rule can see.
    GREGORIAN(Kind.SOLAR, 0, 365.2425, 200, "gregorian gregory iso8601 buddhist japanese roc"),
    PERSIAN(Kind.SOLAR, 79, 365.2424, 800, "persian"),
    INDIAN(Kind.SOLAR, 80, 365.2425, 800, "indian"),
    ETHIOPIC(Kind.THIRTEEN_MONTHS, 253, 365.25, 800, "ethiopic ethioaa ethiopic-amete-alem coptic"),
    HEBREW(Kind.LUNISOLAR, 273, 365.2468, 800, "hebrew"),
    CHINESE(Kind.LUNISOLAR, 36, 365.2422, 20_000, "chinese"),
    DANGI(Kind.LUNISOLAR, 36, 365.2422, 20_000, "dangi"),
    ISLAMIC(Kind.LUNAR, 67, 354.367, 1_000, "islamic islamic-rgsa"),
    ISLAMIC_CIVIL(Kind.LUNAR, 67, 354.367, 400, "islamic-civil islamicc"),
    ISLAMIC_TBLA(Kind.LUNAR, 67, 354.367, 400, "islamic-tbla"),
    ISLAMIC_UMALQURA(Kind.LUNAR, 67, 354.367, 400, "islamic-umalqura");

    private enum Kind {
        SOLAR,
        THIRTEEN_MONTHS,
        LUNAR,
        LUNISOLAR
    }

    private static final double LUNATION = 29.530589;
    private static final int YEARS_BEFORE_1970 = 2_100;
    private static final int YEARS = 10_500;
    private static final Map<String, CalendarSystem> BY_NAME = Arrays.stream(values())
            .flatMap(system -> Arrays.stream(system.names.split(" ")).map(name -> Map.entry(name, system)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    @SuppressWarnings("ImmutableEnumChecker") // It only remembers.
    private final AtomicReferenceArray<CalendarYear> known = new AtomicReferenceArray<>(YEARS);

    private final Kind kind;
    private final long newYearIn1970;
    private final double meanYear;
    private final int stepsPerYear;
    private final String names;

    CalendarSystem(Kind kind, long newYearIn1970, double meanYear, int stepsPerYear, String names) {
        this.kind = kind;
        this.newYearIn1970 = newYearIn1970;
        this.meanYear = meanYear;
        this.stepsPerYear = stepsPerYear;
        this.names = names;
    }

    /** The system with this CLDR name or alias. */
    public static Optional<CalendarSystem> of(String rscale) {
        return Optional.ofNullable(BY_NAME.get(rscale));
    }

    /** Whether any year has this month, written as in {@code byMonth}. */
    public boolean hasMonth(String month) {
        return month.matches("[0-9]{1,2}L?") && hasMonth(RecurrenceRule.monthNumber(month), month.endsWith("L"));
    }

    private boolean hasMonth(int number, boolean leap) {
        boolean exists = number >= 1 && number <= regularMonths();
        return exists && (!leap || (this == HEBREW ? number == 5 : kind == Kind.LUNISOLAR));
    }

    public int maxMonthDays() {
        return kind == Kind.SOLAR ? 31 : 30;
    }

    public int maxYearDays() {
        return switch (kind) {
            case SOLAR, THIRTEEN_MONTHS -> 366;
            case LUNAR -> 355;
            case LUNISOLAR -> 385;
        };
    }

    public int maxYearWeeks() {
        return (maxYearDays() + 6) / 7;
    }

    private int regularMonths() {
        return kind == Kind.THIRTEEN_MONTHS ? 13 : 12;
    }

    /** Days and months are asked for only within a few years of the years 1 to 9999. */
    CalendarYear year(long index, WorkBudget budget) {

        int slot = (int) index + YEARS_BEFORE_1970;
        CalendarYear year = known.get(slot);
        if (year == null) {
            budget.spend(stepsPerYear);
            year = new CalendarYear(index, this == GREGORIAN ? gregorianMonths(index) : icuMonths(index));
            known.set(slot, year);
        }
        return year;
    }

    private static List<CalendarMonth> gregorianMonths(long index) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> LocalDate.of((int) (1970 + index), month, 1))
                .map(first ->
                        new CalendarMonth(first.getMonthValue(), false, first.toEpochDay(), first.lengthOfMonth()))
                .toList();
    }

    private List<CalendarMonth> icuMonths(long index) {
        return new IcuMonths(names.split(" ", 2)[0]).ofYearNear(newYearIn1970 + Math.round(index * meanYear));
    }

    CalendarYear yearOf(long day, WorkBudget budget) {
        CalendarYear guess = year((long) Math.floor((day - newYearIn1970) / meanYear), budget);
        return guess.contains(day) ? guess : year(guess.index() + (day < guess.firstDay() ? -1 : 1), budget);
    }

    /** Months in a row have numbers in a row, leap months included, without a walk through the years between. */
    long monthOrdinalOf(long day, WorkBudget budget) {
        CalendarYear year = yearOf(day, budget);
        return kind == Kind.LUNISOLAR
                ? Math.round((year.monthOf(day).firstDay() - newYearIn1970) / LUNATION)
                : year.index() * regularMonths() + year.monthIndexOf(day);
    }

    CalendarMonth month(long ordinal, WorkBudget budget) {
        if (kind == Kind.LUNISOLAR) {
            long middle = newYearIn1970 + Math.round((ordinal + 0.5) * LUNATION);
            return yearOf(middle, budget).monthOf(middle);
        }
        int year = Math.floorDiv((int) ordinal, regularMonths());
        return year(year, budget).months().get((int) ordinal - year * regularMonths());
    }
}
