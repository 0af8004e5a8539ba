package org.kalends.availability.timeline;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.availability.BusyStatus;

/** Short periods in the first 200 seconds, so that an oracle can look at each second. */
public final class RandomPeriods {
    private RandomPeriods() {}

    public static List<BusyPeriod> of(Random random, int most) {
        return Stream.generate(() -> {
                    int start = random.nextInt(170);
                    return new BusyPeriod(
                            new Interval(start, start + random.nextInt(30)),
                            List.of(BusyStatus.values()).get(random.nextInt(3)));
                })
                .limit(random.nextInt(most + 1))
                .toList();
    }

    public static Set<BusyStatus> at(List<BusyPeriod> periods, long second) {
        return periods.stream()
                .filter(period -> period.time().start() <= second
                        && second < period.time().end())
                .map(BusyPeriod::status)
                .collect(Collectors.toSet());
    }
}
