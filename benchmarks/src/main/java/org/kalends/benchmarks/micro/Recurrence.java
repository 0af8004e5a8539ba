package org.kalends.benchmarks.micro;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.recur.InvalidRecurrenceRuleException;
import org.dmfs.rfc5545.recur.RecurrenceRuleIterator;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each reads the rule from its own text, and lists the local date-times in a period. Both must list the same. */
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

    private String json = "";
    private LocalDateTime from = START;
    private LocalDateTime until = START;

    @Setup
    public void convertAndCompare() throws NotICalendarException, InvalidRecurrenceRuleException {
        json = ICalendarReader.read("""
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
                .required("recurrenceRule")
                .toString();
        boolean isFirstYear = period.equals("first-year");
        from = START.toLocalDate().plusYears(isFirstYear ? 0 : 10).atStartOfDay();
        until = from.plusMonths(isFirstYear ? 12 : 1);
        List<Long> ours = kalends();
        if (ours.isEmpty() || !ours.equals(libRecur())) {
            throw new IllegalStateException("Kalends lists " + ours + ", and lib-recur " + libRecur());
        }
    }

    @Benchmark
    public List<Long> kalends() {
        List<Long> seconds = new ArrayList<>();
        RecurrenceRule.of(Json.parseObject(json))
                .expand(START, new WorkBudget(Long.MAX_VALUE))
                .between(from, until)
                .forEachRemaining(time -> seconds.add(DateTimes.toSeconds(time)));
        return seconds;
    }

    @Benchmark
    public List<Long> libRecur() throws InvalidRecurrenceRuleException {
        List<Long> seconds = new ArrayList<>();
        RecurrenceRuleIterator times = new org.dmfs.rfc5545.recur.RecurrenceRule(rule).iterator(floating(START));
        times.fastForward(floating(from));
        long end = DateTimes.toSeconds(until);
        while (times.hasNext()) {
            long next = times.nextMillis() / 1000;
            if (next > end) {
                break;
            }
            seconds.add(next);
        }
        return seconds;
    }

    private static DateTime floating(LocalDateTime time) {
        return new DateTime(
                time.getYear(), time.getMonthValue() - 1, time.getDayOfMonth(), time.getHour(), time.getMinute(), 0);
    }
}
