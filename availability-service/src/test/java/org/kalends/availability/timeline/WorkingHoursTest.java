package org.kalends.availability.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.contracts.directory.WorkingPeriod.Day;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.Zone;

class WorkingHoursTest {
    private static WorkingPeriod period(Day day, String start, String end) {
        return new WorkingPeriod(List.of(day), LocalTime.parse(start), LocalTime.parse(end));
    }

    private static Interval time(String start, String end) {
        return Interval.of(Instant.parse(start + ":00Z"), Instant.parse(end + ":00Z"));
    }

    private static List<Interval> outside(String zone, Interval window, WorkingPeriod... hours) {
        return WorkingHours.outside(List.of(hours), Zone.of(zone).orElseThrow(), window, new WorkBudget(100_000));
    }

    @Test
    void aNightShiftIsAnHourShorterWhenTheClocksGoForward() {
        assertThat(outside(
                        "Europe/Berlin",
                        time("2027-03-27T00:00", "2027-03-29T00:00"),
                        period(Day.SA, "22:00", "06:00")))
                .containsExactly(
                        time("2027-03-27T00:00", "2027-03-27T21:00"), time("2027-03-28T04:00", "2027-03-29T00:00"));
    }

    @Test
    void aNightShiftIsAnHourLongerWhenTheClocksGoBack() {
        assertThat(outside(
                        "Europe/Berlin",
                        time("2027-10-30T00:00", "2027-11-01T00:00"),
                        period(Day.SA, "22:00", "06:00")))
                .containsExactly(
                        time("2027-10-30T00:00", "2027-10-30T20:00"), time("2027-10-31T05:00", "2027-11-01T00:00"));
    }

    @Test
    void aShiftThatTheClocksSkipIsNoWorkingTime() {
        Interval window = time("2027-03-28T00:00", "2027-03-29T00:00");
        assertThat(outside("Europe/Berlin", window, period(Day.SU, "02:30", "03:00")))
                .containsExactly(window);
    }

    @Test
    void withoutAnyPeriodAllTimeIsOutside() {
        Interval window = time("2027-01-01T00:00", "2027-02-01T00:00");
        assertThat(outside("Asia/Tokyo", window)).containsExactly(window);
    }

    @Test
    void theFirstAndLastDaysOfTheCalendarHaveHours() {
        assertThat(outside("Etc/UTC", time("0001-01-01T00:00", "0001-01-01T12:00"), period(Day.SU, "22:00", "06:00")))
                .containsExactly(time("0001-01-01T06:00", "0001-01-01T12:00"));
        assertThat(outside("Etc/UTC", time("9999-12-31T12:00", "9999-12-31T23:59"), period(Day.FR, "22:00", "06:00")))
                .containsExactly(time("9999-12-31T12:00", "9999-12-31T22:00"));
    }

    /** No shift here starts or ends between 02:00 and 04:00, where the wall clock alone would not decide. */
    @Test
    void eachQuarterHourIsOutsideUnlessTheWallClockIsInAShift() {
        List<String> zones = List.of(
                "Europe/Berlin", "America/Los_Angeles", "Asia/Kathmandu", "Pacific/Kiritimati", "Pacific/Pago_Pago");
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            String zone = zones.get(random.nextInt(zones.size()));
            Supplier<LocalTime> clock = () -> LocalTime.of(4, 0).plusMinutes(30L * random.nextInt(41));
            WorkingPeriod[] hours = Stream.generate(() -> new WorkingPeriod(
                            List.of(List.of(Day.values()).get(random.nextInt(7))), clock.get(), clock.get()))
                    .limit(random.nextInt(10))
                    .toArray(WorkingPeriod[]::new);
            long start = Instant.parse(random.nextBoolean() ? "2027-03-08T00:00:00Z" : "2027-10-20T00:00:00Z")
                            .getEpochSecond()
                    + 900L * random.nextInt(2000);
            Interval window = new Interval(start, start + 900L * (1 + random.nextInt(1000)));

            List<Interval> gaps = outside(zone, window, hours);

            for (long second = start - 900; second <= window.end(); second += 900) {
                long at = second;
                LocalDateTime local =
                        Instant.ofEpochSecond(at).atZone(ZoneId.of(zone)).toLocalDateTime();
                boolean expected =
                        at >= start && at < window.end() && Stream.of(hours).noneMatch(shift -> covers(shift, local));
                assertThat(gaps.stream().anyMatch(gap -> gap.start() <= at && at < gap.end()))
                        .as("seed %d at %s", seed, local)
                        .isEqualTo(expected);
            }
        }
    }

    private static boolean covers(WorkingPeriod shift, LocalDateTime local) {
        DayOfWeek day = shift.days().get(0).dayOfWeek();
        boolean started = local.getDayOfWeek() == day && !local.toLocalTime().isBefore(shift.start());
        boolean beforeEnd = local.toLocalTime().isBefore(shift.end());
        return shift.end().isAfter(shift.start())
                ? (started && beforeEnd)
                : (started || (local.getDayOfWeek() == day.plus(1) && beforeEnd));
    }
}
