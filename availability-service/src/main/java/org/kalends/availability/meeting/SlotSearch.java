package org.kalends.availability.meeting;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.availability.timeline.BusyPeriod;
import org.kalends.availability.timeline.Interval;
import org.kalends.availability.timeline.Timeline;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.jscalendar.recurrence.WorkBudget;

/**
 * Finds the best times for a meeting. It costs by the periods plus the starts, and not by their product.
 *
 * @param duration in seconds
 * @param step the seconds from one possible start to the next, counted from the start of the window
 */
public record SlotSearch(Interval window, long duration, long step) {
    private static final int STEPS_PER_START = 5;
    private static final Set<BusyStatus> ANY = Set.of(BusyStatus.values());
    private static final Set<BusyStatus> FIRM = Set.of(BusyStatus.CONFIRMED, BusyStatus.UNAVAILABLE);

    /** @param total how many slots there are, of which {@code best} has the first */
    public record Result(List<Interval> best, int total) {}

    /** @param rooms of which one must be wholly free; null if the meeting needs none */
    public Result run(
            List<Timeline> required,
            List<Timeline> optional,
            @Nullable List<Timeline> rooms,
            int limit,
            WorkBudget budget) {
        long count = Math.max(0, Math.floorDiv(window.end() - window.start() - duration, step) + 1);
        budget.spend(count * STEPS_PER_START);
        int starts = Math.toIntExact(count);
        int[] requiredBusy = clashes(required, FIRM, starts);
        int[] requiredNotFree = clashes(required, ANY, starts);
        int[] optionalBusy = clashes(optional, FIRM, starts);
        int[] optionalNotFree = clashes(optional, ANY, starts);
        int[] roomsTaken = clashes(rooms == null ? List.of() : rooms, ANY, starts);
        Comparator<Integer> rank = Comparator.<Integer>comparingInt(n -> requiredNotFree[n])
                .thenComparingInt(n -> optionalBusy[n])
                .thenComparingInt(n -> optionalNotFree[n])
                .thenComparingInt(n -> n);
        PriorityQueue<Integer> worstFirst = new PriorityQueue<>(rank.reversed());
        int total = 0;
        for (int n = 0; n < starts; n++) {
            if (requiredBusy[n] == 0 && (rooms == null || roomsTaken[n] < rooms.size())) {
                total++;
                if (worstFirst.size() < limit) {
                    worstFirst.add(n);
                } else if (rank.compare(n, worstFirst.element()) < 0) {
                    worstFirst.remove();
                    worstFirst.add(n);
                }
            }
        }
        return new Result(worstFirst.stream().sorted(rank).map(this::slot).toList(), total);
    }

    private Interval slot(int n) {
        long start = window.start() + n * step;
        return new Interval(start, start + duration);
    }

    /** For each start, how many of the timelines have such a period during the meeting. */
    private int[] clashes(List<Timeline> timelines, Set<BusyStatus> counts, int starts) {
        int[] changes = new int[starts + 1];
        for (Timeline timeline : timelines) {
            long counted = 0;
            for (BusyPeriod period : timeline.periods()) {
                long from =
                        Math.max(counted, Math.floorDiv(period.time().start() - duration - window.start(), step) + 1);
                long until = Math.min(starts, Math.floorDiv(period.time().end() - 1 - window.start(), step) + 1);
                if (from < until && counts.contains(period.status())) {
                    changes[(int) from]++;
                    changes[(int) until]--;
                    counted = until;
                }
            }
        }
        for (int n = 1; n < starts; n++) {
            changes[n] += changes[n - 1];
        }
        return changes;
    }
}
