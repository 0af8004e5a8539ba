package org.kalends.availability.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.availability.BusyStatus;

class TimelineTest {
    private static final List<BusyStatus> PRECEDENCE =
            List.of(BusyStatus.CONFIRMED, BusyStatus.UNAVAILABLE, BusyStatus.TENTATIVE);

    @Test
    void mergingGivesTheLongestRunsOfTheStrongestStatusOfEachSecond() {
        for (int seed = 0; seed < 2000; seed++) {
            List<BusyPeriod> periods = RandomPeriods.of(new Random(seed), 15);
            List<BusyPeriod> expected = new ArrayList<>();
            for (long second = 0; second < 200; second++) {
                BusyStatus status = PRECEDENCE.stream()
                        .filter(RandomPeriods.at(periods, second)::contains)
                        .findFirst()
                        .orElse(null);
                BusyPeriod last = expected.isEmpty() ? null : expected.get(expected.size() - 1);
                if (last != null && last.time().end() == second && last.status() == status) {
                    expected.set(
                            expected.size() - 1,
                            new BusyPeriod(new Interval(last.time().start(), second + 1), status));
                } else if (status != null) {
                    expected.add(new BusyPeriod(new Interval(second, second + 1), status));
                }
            }

            assertThat(Timeline.of(periods).periods()).as("seed %d", seed).isEqualTo(expected);
        }
    }
}
