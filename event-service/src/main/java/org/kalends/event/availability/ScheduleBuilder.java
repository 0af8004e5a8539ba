package org.kalends.event.availability;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.availability.BusySeries;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.contracts.availability.BusyTimes;
import org.kalends.contracts.availability.Schedule;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Access;
import org.kalends.event.account.User;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.Privacy;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.event.view.Projection;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Usage;
import tools.jackson.databind.node.ObjectNode;

/** Collects one principal's relevant events, and shows the caller those that they may see. */
final class ScheduleBuilder {
    private static final int STEPS_PER_SHOWN = 200;
    private static final int OCTETS_A_TIME = 60;

    /**
     * The work of reading events depends on what the caller may not see. It is charged in lots of this size, so that the
     * point at which a budget runs out tells nothing of single events.
     */
    private static final long LOT = 250_000;

    private final WorkBudget reading;
    private long charged;
    private final User principal;
    private final ScheduleQuery query;
    private final Allowance allowance;
    private final List<BusySeries> series = new ArrayList<>();
    private final Map<BusyStatus, List<Long>> bounds = new EnumMap<>(BusyStatus.class);
    private final Map<Access, Map<Id, BusySeries>> toShow = new HashMap<>();

    ScheduleBuilder(User principal, ScheduleQuery query, Allowance allowance, long maxSteps) {
        this.reading = new WorkBudget(maxSteps);
        this.principal = principal;
        this.query = query;
        this.allowance = allowance;
    }

    static Schedule unreadable(User user) {
        return new Schedule(
                user.id(),
                user.principal().type(),
                user.principal().disabled(),
                false,
                null,
                null,
                List.of(),
                List.of());
    }

    void add(Included source, EventRow row, Access caller) {
        // Section 2.2 makes no exception for a private event's owner.
        boolean isShown = query.showDetails() && row.event().privacy() == Privacy.PUBLIC;
        Optional<BusySeries> relevant = Optional.empty();
        try {
            Relevance relevance = new Relevance(source, row, reading);
            if (isShown
                    || !query.takesTimes()
                    || !relevance.listIfFew(query.utcStart(), query.utcEnd(), this::addTime)) {
                relevant = relevance.within(query.utcStart(), query.utcEnd());
            }
        } finally {
            long due = reading.spent() / LOT * LOT - charged;
            charged += due;
            allowance.work().spend(due);
        }
        relevant.ifPresent(busy -> {
            keep(busy.times());
            if (isShown) {
                toShow.computeIfAbsent(caller, unused -> new HashMap<>())
                        .put(row.event().id(), busy);
            } else {
                series.add(busy);
            }
        });
    }

    private void addTime(BusyStatus status, Instant start, Instant end) {
        Usage.current().hold(OCTETS_A_TIME);
        Collections.addAll(
                bounds.computeIfAbsent(status, unused -> new ArrayList<>()),
                start.getEpochSecond(),
                end.getEpochSecond());
    }

    private ObjectNode keep(ObjectNode part) {
        Usage.current().hold(Footprint.of(allowance.output(part)));
        return part;
    }

    /** Events are read again to be shown, as the caller has per-user properties of their own. */
    Schedule build(EventViews events) {
        List<Schedule.Shown> shown = new ArrayList<>();
        Set<String> asked = query.eventProperties();
        Set<String> properties = asked == null
                ? null
                : asked.stream().filter(Projection::isProperty).collect(Collectors.toSet());
        toShow.forEach((caller, hidden) -> {
            events.read(
                    caller,
                    Set.copyOf(hidden.keySet()),
                    view -> show(caller, view, requireNonNull(hidden.remove(view.id())), properties, shown));
            series.addAll(hidden.values());
        });
        DirectoryEntity.Principal who = principal.principal();
        return new Schedule(
                principal.id(),
                who.type(),
                who.disabled(),
                true,
                who.timeZone(),
                who.workingHours(),
                series,
                shown,
                bounds.entrySet().stream()
                        .map(each -> new BusyTimes(each.getKey(), each.getValue()))
                        .toList());
    }

    private void show(
            Access caller,
            EventView view,
            BusySeries busy,
            @Nullable Set<String> properties,
            List<Schedule.Shown> shown) {
        Zone floating = Zone.of(busy.floatingZone()).orElseThrow();
        Projection projection = new Projection(properties, floating);
        view.series()
                .occurrences(query.utcStart(), query.utcEnd(), floating, allowance.work())
                .forEachRemaining(occurrence -> busy.statusAt(DateTimes.format(occurrence.recurrenceId()))
                        .ifPresent(status -> {
                            ObjectNode record = view.series().isRecurring() ? view.record(occurrence) : view.record();
                            allowance.work().spend(STEPS_PER_SHOWN);
                            shown.add(new Schedule.Shown(
                                    occurrence.utcStart(floating),
                                    occurrence.utcEnd(floating),
                                    status,
                                    caller.accountId(),
                                    keep(projection.apply(record, () -> occurrence))));
                        }));
    }
}
