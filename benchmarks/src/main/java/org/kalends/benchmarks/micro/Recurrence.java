package org.kalends.benchmarks.micro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.recur.InvalidRecurrenceRuleException;
import org.dmfs.rfc5545.recur.RecurrenceRuleIterator;
import org.jspecify.annotations.Nullable;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each lists, as its own objects, the local date-times that a rule has in a period. Both must list the same. */
@State(Scope.Benchmark)
public class Recurrence {
    /** A Monday, and a date-time of every rule below: lib-recur leaves out a start that is none. */
    private static final LocalDateTime START = LocalDateTime.of(2027, 3, 1, 9, 0);

    @Param({
        "FREQ=DAILY",
        "FREQ=DAILY;COUNT=5000",
        "FREQ=WEEKLY",
        "FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,WE,FR",
        "FREQ=MONTHLY;BYDAY=1MO",
        "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1,-1",
        "FREQ=YEARLY"
    })
    public String rule = "";

    @Param({"first-year", "month-after-ten-years"})
    public String period = "";

    private @Nullable RecurrenceRule ours;
    private org.dmfs.rfc5545.recur.@Nullable RecurrenceRule theirs;
    private LocalDateTime from = START;
    private LocalDateTime until = START;

    @Setup
    public void convertAndCompare() throws NotICalendarException, InvalidRecurrenceRuleException {
        theirs = new org.dmfs.rfc5545.recur.RecurrenceRule(rule);
        ours = RecurrenceRule.of(ICalendarReader.read("""
                BEGIN:VCALENDAR
                VERSION:2.0
                BEGIN:VEVENT
                UID:1
                DTSTAMP:20270101T000000Z
                DTSTART:20270301T090000
                RRULE:%s
                END:VEVENT
                END:VCALENDAR
                """.formatted(rule).getBytes(UTF_8))
                .events()
                .get(0)
                .event()
                .required("recurrenceRule"));
        boolean isFirstYear = period.equals("first-year");
        from = START.toLocalDate().plusYears(isFirstYear ? 0 : 10).atStartOfDay();
        until = from.plusMonths(isFirstYear ? 12 : 1);
        List<DateTime> expected = kalends().stream().map(Recurrence::floating).toList();
        if (expected.isEmpty() || !expected.toString().equals(libRecur().toString())) {
            throw new IllegalStateException("Kalends lists " + expected + ", and lib-recur " + libRecur());
        }
    }

    @Benchmark
    public List<LocalDateTime> kalends() {
        List<LocalDateTime> found = new ArrayList<>();
        requireNonNull(ours)
                .expand(START, new WorkBudget(Long.MAX_VALUE))
                .between(from, until)
                .forEachRemaining(found::add);
        return found;
    }

    @Benchmark
    public List<DateTime> libRecur() {
        List<DateTime> found = new ArrayList<>();
        RecurrenceRuleIterator times = requireNonNull(theirs).iterator(floating(START));
        times.fastForward(floating(from));
        long end = DateTimes.toSeconds(until) * 1000;
        while (times.hasNext() && times.peekMillis() <= end) {
            found.add(times.nextDateTime());
        }
        return found;
    }

    private static DateTime floating(LocalDateTime time) {
        return new DateTime(
                time.getYear(), time.getMonthValue() - 1, time.getDayOfMonth(), time.getHour(), time.getMinute(), 0);
    }
}
