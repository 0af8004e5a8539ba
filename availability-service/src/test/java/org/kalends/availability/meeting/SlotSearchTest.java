package org.kalends.availability.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.availability.timeline.BusyPeriod;
import org.kalends.availability.timeline.Interval;
import org.kalends.availability.timeline.RandomPeriods;
import org.kalends.availability.timeline.Timeline;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.jscalendar.recurrence.WorkBudget;

class SlotSearchTest {
    private final WorkBudget budget = new WorkBudget(Long.MAX_VALUE);

    @Test
    void theSearchAgreesWithTryingEveryStart() {
        int withSlots = 0;
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            List<List<BusyPeriod>> required = people(random, 3);
            List<List<BusyPeriod>> optional = people(random, 5);
            List<List<BusyPeriod>> rooms = random.nextBoolean() ? null : people(random, 4);
            long from = random.nextInt(60);
            Interval window = new Interval(from, from + 1 + random.nextInt(140));
            int duration = 1 + random.nextInt(25);
            int step = 1 + random.nextInt(12);
            int limit = 1 + random.nextInt(30);
            List<Interval> expected = new ArrayList<>();
            for (long start = from; start + duration <= window.end(); start += step) {
                Interval slot = new Interval(start, start + duration);
                if (count(required, slot, Attendance.BUSY) == 0
                        && (rooms == null || count(rooms, slot, Attendance.FREE) > 0)) {
                    expected.add(slot);
                }
            }
            expected.sort(Comparator.<Interval>comparingLong(slot -> count(required, slot, Attendance.TENTATIVE))
                    .thenComparingLong(slot -> count(optional, slot, Attendance.BUSY))
                    .thenComparingLong(slot -> count(optional, slot, Attendance.TENTATIVE)));

            SlotSearch.Result found = new SlotSearch(window, duration, step)
                    .run(
                            timelines(required),
                            timelines(optional),
                            rooms == null ? null : timelines(rooms),
                            limit,
                            budget);

            assertThat(found)
                    .as("seed %d", seed)
                    .isEqualTo(
                            new SlotSearch.Result(expected.stream().limit(limit).toList(), expected.size()));
            withSlots += expected.size() > 1 ? 1 : 0;
        }
        assertThat(withSlots).isGreaterThan(200);
    }

    @Test
    void attendanceIsTheWorstOfAnySecond() {
        for (int seed = 0; seed < 2000; seed++) {
            Random random = new Random(seed);
            List<BusyPeriod> periods = RandomPeriods.of(random, 8);
            int start = random.nextInt(180);
            Interval slot = new Interval(start, start + 1 + random.nextInt(20));

            assertThat(Attendance.of(Timeline.of(periods), slot, budget))
                    .as("seed %d", seed)
                    .isEqualTo(attendance(periods, slot));
        }
    }

    private static List<List<BusyPeriod>> people(Random random, int most) {
        return Stream.generate(() -> RandomPeriods.of(random, 4))
                .limit(random.nextInt(most + 1))
                .toList();
    }

    private static List<Timeline> timelines(List<List<BusyPeriod>> people) {
        return people.stream().map(Timeline::of).toList();
    }

    private static long count(List<List<BusyPeriod>> people, Interval slot, Attendance wanted) {
        return people.stream()
                .filter(periods -> attendance(periods, slot) == wanted)
                .count();
    }

    private static Attendance attendance(List<BusyPeriod> periods, Interval slot) {
        Set<BusyStatus> seen = new HashSet<>();
        LongStream.range(slot.start(), slot.end()).forEach(second -> seen.addAll(RandomPeriods.at(periods, second)));
        if (seen.isEmpty()) {
            return Attendance.FREE;
        }
        return seen.equals(Set.of(BusyStatus.TENTATIVE)) ? Attendance.TENTATIVE : Attendance.BUSY;
    }
}
