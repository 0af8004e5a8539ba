package org.kalends.alert.trigger;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.Expansion;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The dates of an entry that have no override. They all have the same alerts, and are found by trigger time. */
final class Repeats {
    private static final int STEPS_PER_DATE = 10;
    private static final long STEPS_TO_FIND_THE_END = 200_000;

    /** More than any zone's offsets can add up to. */
    private static final Duration ZONE_SLACK = Duration.ofDays(4);

    private final Slot base;
    private final @Nullable RecurrenceRule rule;
    private final @Nullable Expansion expansion;
    private final JsonNode overrides;
    private final WorkBudget budget;

    Repeats(ObjectNode entry, Slot base, WorkBudget budget) {
        this.base = base;
        this.overrides = entry.path(Overrides.NAME);
        this.budget = budget;
        rule = entry.hasNonNull("recurrenceRule") ? RecurrenceRule.of(entry.path("recurrenceRule")) : null;
        expansion = rule == null ? null : rule.expand(base.start(), budget);
    }

    Slot base() {
        return base;
    }

    /** Lazily, in order of their wall-clock starts, those whose trigger is after one time and up to the other. */
    Stream<Slot> within(Alert.Offset offset, Instant after, Instant until) {
        if (!after.isBefore(until)) {
            return Stream.empty();
        }
        Stream<Slot> candidates = expansion == null
                ? Stream.of(base)
                : lazily(expansion.between(startFor(offset, after, -1), startFor(offset, until, 1)))
                        .map(base::repeatedAt);
        return candidates.filter(slot -> {
            budget.spend(STEPS_PER_DATE);
            Instant at = slot.timeOf(offset);
            return at.isAfter(after)
                    && !at.isAfter(until)
                    && (overrides.isEmpty() || !overrides.has(DateTimes.format(slot.recurrenceId())));
        });
    }

    /** The one with the earliest such trigger. A start in an hour that the clocks skip is later than the next ones. */
    Optional<Slot> first(Alert.Offset offset, Instant after, Instant until) {
        return within(offset, after, until)
                .findFirst()
                .flatMap(found -> within(offset, after, found.timeOf(offset)).min(byTime(offset)));
    }

    /** The one with the latest trigger up to a time. A rule runs only forwards, so it looks ever further back. */
    Optional<Slot> last(Alert.Offset offset, Instant until) {
        Instant beginning = base.timeOf(offset).minus(ZONE_SLACK);
        Instant to = until;
        for (long seconds = 60; to.isAfter(beginning); seconds *= 8) {
            Instant from = to.minusSeconds(seconds);
            Optional<Slot> found = within(offset, from, to).max(byTime(offset));
            if (found.isPresent()) {
                return found;
            }
            to = from;
        }
        return Optional.empty();
    }

    /** False only if no trigger can be later. */
    boolean mayGoOnAfter(Alert.Offset offset, Instant time) {
        if (rule == null) {
            return base.timeOf(offset).isAfter(time);
        }
        try {
            LocalDateTime last = rule.expand(base.start(), new WorkBudget(STEPS_TO_FIND_THE_END))
                    .upperBound();
            return base.repeatedAt(last).timeOf(offset).plus(ZONE_SLACK).isAfter(time);
        } catch (BudgetExceededException e) {
            return true;
        }
    }

    static Comparator<Slot> byTime(Alert.Offset offset) {
        return Comparator.comparing(slot -> slot.timeOf(offset));
    }

    /**
     * A bound on the starts whose trigger is at this time: the lower for direction -1, and the upper for 1. On the way
     * from a start to its trigger the zone's offset is applied up to five times. Where it is the same at each of those
     * points the bound is exact, which keeps a rule that repeats every second cheap.
     */
    private LocalDateTime startFor(Alert.Offset offset, Instant trigger, int direction) {
        CalendarDuration length = offset.fromEnd() ? base.duration() : CalendarDuration.ZERO;
        Instant anchor = trigger.minusSeconds(offset.by().nominalSeconds());
        Instant start = anchor.minusSeconds(length.nominalSeconds());
        LongSummaryStatistics zoneOffsets = Stream.of(
                        start,
                        anchor.minusSeconds(length.seconds()),
                        anchor,
                        anchor.plusSeconds(offset.by().seconds()),
                        trigger.minusSeconds(offset.by().seconds()),
                        trigger)
                .flatMap(at -> Stream.of(
                                base.zone().earliestLocal(at), base.zone().latestLocal(at))
                        .map(local -> DateTimes.toSeconds(local) - at.getEpochSecond()))
                .mapToLong(Long::longValue)
                .summaryStatistics();
        long spread = zoneOffsets.getMax() - zoneOffsets.getMin();
        long zoneOffset = direction < 0 ? zoneOffsets.getMin() - 2 * spread : zoneOffsets.getMax() + 2 * spread;
        return DateTimes.clamp(DateTimes.ofSeconds(start.getEpochSecond() + zoneOffset));
    }

    private static Stream<LocalDateTime> lazily(Iterator<LocalDateTime> dates) {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(dates, Spliterator.ORDERED), false);
    }
}
