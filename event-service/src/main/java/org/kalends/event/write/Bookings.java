package org.kalends.event.write;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.store.Candidates;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.StoredEvent;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/** Keeps a room or a resource from being booked twice. It needs the account's lock, which makes the check final. */
public final class Bookings {
    private final Account room;
    private final EventStore events;
    private final Instant now;
    private final Duration horizon;
    private final WorkBudget budget;
    private final Zone floating;

    private record Period(Instant start, Instant end, LocalDateTime recurrenceId) {}

    Bookings(Account room, EventStore events, Instant now, Duration horizon, WorkBudget budget) {
        this.room = room;
        this.events = events;
        this.now = now;
        this.horizon = horizon;
        this.budget = budget;
        floating = Optional.ofNullable(room.owner().principal().timeZone())
                .flatMap(Zone::of)
                .orElse(Zone.UTC);
    }

    /** Does nothing in a person's account. */
    void refuseClash(@Nullable StoredEvent before, StoredEvent after) {
        if (room.isBookable() && !after.isDraft()) {
            SortedSet<String> clashes =
                    clashes(before == null || before.isDraft() ? null : before.document(), after.document());
            if (!clashes.isEmpty()) {
                throw SetError.Type.FORBIDDEN.because("This room or resource is already booked on " + clashes.first());
            }
        }
    }

    /** The recurrence ids at which the event newly takes time that another one has. */
    public SortedSet<String> clashes(@Nullable ObjectNode before, ObjectNode after) {
        Series series = Series.of(after);
        Instant first = floating.toInstant(series.span(budget).first()).minus(Duration.ofDays(2));
        // Its past matters only if that is all there is.
        boolean goesOn = first.isBefore(now)
                && series.occurrences(now, null, floating, budget).hasNext();
        Instant from = goesOn ? now : first;
        Instant until = from.plus(horizon).plus(Duration.ofDays(goesOn ? 0 : 2));
        Set<Period> wanted = periods(after, from, until);
        if (before != null) {
            wanted.removeAll(periods(before, from, until));
        }
        SortedSet<String> clashes = new TreeSet<>();
        if (!wanted.isEmpty()) {
            NavigableMap<Instant, Instant> taken = taken(
                    after.path("uid").stringValue(),
                    wanted.stream()
                            .map(Period::start)
                            .min(Comparator.naturalOrder())
                            .orElseThrow(),
                    wanted.stream()
                            .map(Period::end)
                            .max(Comparator.naturalOrder())
                            .orElseThrow());
            for (Period period : wanted) {
                Map.Entry<Instant, Instant> earlier = taken.lowerEntry(period.end());
                if (earlier != null && earlier.getValue().isAfter(period.start())) {
                    clashes.add(DateTimes.format(period.recurrenceId()));
                }
            }
        }
        return clashes;
    }

    /** From each start to the latest end of all that start no later. */
    private NavigableMap<Instant, Instant> taken(String exceptUid, Instant from, Instant until) {
        BinaryOperator<Instant> later = BinaryOperator.maxBy(Comparator.naturalOrder());
        NavigableMap<Instant, Instant> taken = new TreeMap<>();
        events.scan(Access.ofOwner(room), new Candidates(from, until, Set.of(), null, List.of()), row -> {
            if (!row.event().isDraft() && !row.event().uid().equals(exceptUid)) {
                periods(row.event().document(), from, until)
                        .forEach(period -> taken.merge(period.start(), period.end(), later));
            }
        });
        Instant end = Instant.MIN;
        for (Map.Entry<Instant, Instant> entry : taken.entrySet()) {
            end = later.apply(end, entry.getValue());
            entry.setValue(end);
        }
        return taken;
    }

    private Set<Period> periods(ObjectNode event, Instant from, Instant until) {
        Set<Period> periods = new HashSet<>();
        boolean seriesBlocks = blocks(event);
        if (seriesBlocks || event.has(Overrides.NAME)) {
            Series series = Series.of(event);
            series.occurrences(from, until, floating, budget).forEachRemaining(occurrence -> {
                // Each is held in memory, which costs more than finding it.
                budget.spend(200);
                Period period = new Period(
                        occurrence.utcStart(floating), occurrence.utcEnd(floating), occurrence.recurrenceId());
                if (period.end().isAfter(period.start())
                        && (occurrence.isOverridden() ? blocks(series.instance(occurrence)) : seriesBlocks)) {
                    periods.add(period);
                }
            });
        }
        return periods;
    }

    private boolean blocks(ObjectNode event) {
        return !EntryKind.EVENT.isCancelled(event)
                && !event.path("freeBusyStatus").stringValue("").equals("free")
                && event.path(Participants.NAME)
                        .valueStream()
                        .noneMatch(participant -> participant
                                        .path("participationStatus")
                                        .stringValue("")
                                        .equals("declined")
                                && room.receives(
                                        participant.path("calendarAddress").stringValue("")));
    }
}
