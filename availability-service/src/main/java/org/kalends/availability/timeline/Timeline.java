package org.kalends.availability.timeline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.availability.BusyStatus;

/** When one principal is busy: periods in order, of which none overlap, and none that touch have the same status. */
public final class Timeline {
    private static final List<BusyStatus> STRONGEST_FIRST =
            Stream.of(BusyStatus.values()).sorted(Comparator.reverseOrder()).toList();

    private final List<BusyPeriod> periods;

    private record Edge(long at, BusyStatus status, int change) {}

    private Timeline(List<BusyPeriod> periods) {
        this.periods = periods;
    }

    /** Merges and splits the periods as draft-26 section 2.2 asks. One without length leaves no trace. */
    public static Timeline of(Collection<BusyPeriod> unmerged) {
        List<Edge> edges = new ArrayList<>();
        for (BusyPeriod period : unmerged) {
            if (period.time().start() < period.time().end()) {
                edges.add(new Edge(period.time().start(), period.status(), 1));
                edges.add(new Edge(period.time().end(), period.status(), -1));
            }
        }
        edges.sort(Comparator.comparingLong(Edge::at));
        List<BusyPeriod> merged = new ArrayList<>();
        Map<BusyStatus, Integer> open = new EnumMap<>(BusyStatus.class);
        BusyStatus current = null;
        long since = 0;
        for (int i = 0; i < edges.size(); i++) {
            Edge edge = edges.get(i);
            open.merge(edge.status(), edge.change(), Integer::sum);
            boolean lastAtThisTime = i + 1 == edges.size() || edges.get(i + 1).at() > edge.at();
            BusyStatus next = lastAtThisTime ? strongest(open) : current;
            if (next != current) {
                if (current != null) {
                    merged.add(new BusyPeriod(new Interval(since, edge.at()), current));
                }
                current = next;
                since = edge.at();
            }
        }
        return new Timeline(List.copyOf(merged));
    }

    private static @Nullable BusyStatus strongest(Map<BusyStatus, Integer> open) {
        for (BusyStatus status : STRONGEST_FIRST) {
            if (open.getOrDefault(status, 0) > 0) {
                return status;
            }
        }
        return null;
    }

    public List<BusyPeriod> periods() {
        return periods;
    }

    /** Those that overlap the interval. */
    public List<BusyPeriod> during(Interval time) {
        return periods.subList(
                countWhile(period -> period.time().end() <= time.start()),
                countWhile(period -> period.time().start() < time.end()));
    }

    private int countWhile(Predicate<BusyPeriod> holds) {
        int low = 0;
        int high = periods.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(periods.get(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
