package org.kalends.contracts.caldav;

import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/**
 * A CALDAV:time-range (RFC 4791 section 9.9), either end of which may be open.
 *
 * @param zone the IANA name of the zone in which floating times are read
 */
public record TimeRange(@Nullable Instant start, @Nullable Instant end, String zone) {
    public Zone floating() {
        return Zone.of(zone).orElse(Zone.UTC);
    }

    public boolean contains(Instant time) {
        return startsBy(time) && endsAfter(time);
    }

    /** Where finding out takes too long it may: a client can do with one resource too many, and not with one too few. */
    public boolean mayHold(ObjectNode entry, WorkBudget budget) {
        try {
            return holds(entry, Series.of(entry), occurrence -> true, budget);
        } catch (BudgetExceededException e) {
            return true;
        }
    }

    /** Whether any of the wanted occurrences is in the range. */
    public boolean holds(ObjectNode entry, Series series, Predicate<Occurrence> wanted, WorkBudget budget) {
        return series.base().isDated() ? occurrences(entry, series, budget).anyMatch(wanted) : holdsUndated(entry);
    }

    /** Lazily, and in no promised order. */
    public Stream<Occurrence> occurrences(ObjectNode entry, Series series, WorkBudget budget) {
        Zone floating = floating();
        boolean isTask = EntryKind.of(entry) == EntryKind.TASK;
        // What takes no time counts at the very edges, which the series leaves out.
        Iterator<Occurrence> near = series.occurrences(
                start == null ? null : start.minusSeconds(1),
                end == null ? null : end.plusSeconds(1),
                floating,
                budget);
        return Stream.iterate(next(near), Objects::nonNull, unused -> next(near))
                .filter(each -> isTask ? holdsTask(each, floating) : holdsEvent(each, floating));
    }

    private static @Nullable Occurrence next(Iterator<Occurrence> occurrences) {
        return occurrences.hasNext() ? occurrences.next() : null;
    }

    private boolean holdsEvent(Occurrence event, Zone floating) {
        Instant begins = event.utcStart(floating);
        return endsAfter(begins) && (startsBy(begins) || startsBefore(event.utcEnd(floating)));
    }

    private boolean holdsTask(Occurrence task, Zone floating) {
        Optional<Instant> due = task.utcDue(floating);
        boolean startsInTime =
                due.filter(this::startsBefore).isPresent() || (task.hasStart() && startsBy(task.utcStart(floating)));
        return startsInTime
                && (due.filter(this::endsFrom).isPresent() || (task.hasStart() && endsAfter(task.utcStart(floating))));
    }

    private boolean holdsUndated(ObjectNode task) {
        Optional<Instant> created = task.path("created").stringValueOpt().flatMap(DateTimes::parseUtc);
        Optional<Instant> completed = task.at("/iCalendar/properties")
                .valueStream()
                .filter(kept -> kept.path(0).stringValue("").equals("completed"))
                .flatMap(kept -> DateTimes.parseUtc(kept.path(3).stringValue("")).stream())
                .findFirst();
        if (completed.isEmpty()) {
            return created.map(this::endsAfter).orElse(true);
        }
        List<Instant> times = List.of(completed.get(), created.orElseGet(completed::get));
        return times.stream().anyMatch(this::startsBy) && times.stream().anyMatch(this::endsFrom);
    }

    private boolean startsBefore(Instant time) {
        return start == null || start.isBefore(time);
    }

    private boolean startsBy(Instant time) {
        return start == null || !start.isAfter(time);
    }

    private boolean endsAfter(Instant time) {
        return end == null || end.isAfter(time);
    }

    private boolean endsFrom(Instant time) {
        return end == null || !end.isBefore(time);
    }
}
