package org.kalends.alert.trigger;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * When one user's alerts on one entry are due. Acknowledged triggers and those of cancelled dates are left out. Every
 * method, and the constructor, throws {@link BudgetExceededException} rather than give a short answer.
 */
public final class Triggers {
    private static final int STEPS_PER_ALERT = 20;

    /** How far past an absolute trigger a rule is followed, to find the date that it belongs to. */
    private static final Duration LOOK_AHEAD = Duration.ofDays(400);

    private final Series series;
    private final Repeats repeats;
    private final List<Slot> overridden = new ArrayList<>();
    private final List<LocalDateTime> excluded = new ArrayList<>();
    private final boolean isOfSeries;
    private final WorkBudget budget;

    public Triggers(EntryKind kind, ObjectNode validEntry, Preferences preferences, WorkBudget budget) {
        this.budget = budget;
        series = Series.of(validEntry);
        isOfSeries = series.isRecurring() || validEntry.has("recurrenceId");
        repeats = new Repeats(validEntry, Slot.of(kind, series.base(), validEntry, preferences), budget);
        for (String key : validEntry.path(Overrides.NAME).propertyNames()) {
            LocalDateTime id = DateTimes.parseLocal(key).orElseThrow();
            Optional<Slot> slot = series.occurrence(id, budget)
                    .map(occurrence -> Slot.of(kind, occurrence, series.instance(occurrence), preferences));
            slot.ifPresentOrElse(overridden::add, () -> excluded.add(id));
            budget.spend(STEPS_PER_ALERT
                    * (1L + slot.map(each -> each.alerts().size()).orElse(0)));
        }
    }

    /** In order, those after one time and up to the other. */
    public List<Trigger> between(Instant after, Instant until) {
        List<Trigger> found = listed(after, until);
        forEachRepeating((alert, offset) -> repeats.within(offset, alert.armedAfter(after), until)
                .forEach(slot -> {
                    budget.spend(STEPS_PER_ALERT);
                    found.add(trigger(slot.timeOf(offset), alert, slot));
                }));
        found.sort(Comparator.comparing(Trigger::at).thenComparing(Trigger::key));
        return found;
    }

    /**
     * The time of the first trigger after this one, or the horizon if there may be one beyond it. A rule that never
     * matches is thus never followed far. Empty if nothing is left to fire.
     */
    public Optional<Instant> next(Instant after, Instant horizon) {
        List<Instant> times = new ArrayList<>();
        listed(after, horizon).forEach(trigger -> times.add(trigger.at()));
        forEachRepeating((alert, offset) -> repeats.first(offset, alert.armedAfter(after), horizon)
                .ifPresent(slot -> times.add(slot.timeOf(offset))));
        if (times.isEmpty() && mayGoOnAfter(horizon)) {
            return Optional.of(horizon);
        }
        return times.stream().min(Comparator.naturalOrder());
    }

    private boolean mayGoOnAfter(Instant time) {
        Slot base = repeats.base();
        return slots().filter(slot -> !slot.isSilent())
                        .anyMatch(slot -> slot.alerts().values().stream()
                                .anyMatch(alert -> timeOf(slot, alert).isAfter(time)))
                || (!base.isSilent()
                        && base.alerts().values().stream()
                                .anyMatch(alert -> alert.when() instanceof Alert.Offset offset
                                        && repeats.mayGoOnAfter(offset, time)));
    }

    private void forEachRepeating(BiConsumer<Alert, Alert.Offset> work) {
        if (!repeats.base().isSilent()) {
            for (Alert alert : repeats.base().alerts().values()) {
                if (alert.when() instanceof Alert.Offset offset) {
                    work.accept(alert, offset);
                }
            }
        }
    }

    /** Those that no rule generates: the overrides' offsets, and all absolute triggers. */
    private List<Trigger> listed(Instant after, Instant until) {
        List<Trigger> found = new ArrayList<>();
        for (Slot slot : overridden) {
            for (Alert alert : slot.alerts().values()) {
                Instant at = timeOf(slot, alert);
                if (alert.when() instanceof Alert.Offset && isArmed(slot, alert, at, after) && !at.isAfter(until)) {
                    found.add(trigger(at, alert, slot));
                }
            }
        }
        Set<String> seen = new HashSet<>();
        slots().flatMap(slot -> slot.alerts().values().stream()).forEach(alert -> {
            if (alert.when() instanceof Alert.Absolute absolute
                    && absolute.at().isAfter(after)
                    && !absolute.at().isAfter(until)
                    && seen.add(alert.id() + " " + absolute.at())) {
                once(alert, absolute.at()).ifPresent(found::add);
            }
        });
        return found;
    }

    /** An absolute trigger fires once, however many dates have it. */
    private Optional<Trigger> once(Alert alert, Instant at) {
        budget.spend((long) STEPS_PER_ALERT * overridden.size());
        Optional<Slot> date = snoozedDate(alert, at).or(() -> nearestDate(alert, at));
        return date.flatMap(slot -> slot.counterpart(alert)
                .filter(own -> isArmed(slot, own, at, Instant.MIN))
                .map(own -> trigger(at, own, slot)));
    }

    /** The date whose alert last went off. It may since have been cancelled or excluded, and the snooze with it. */
    private Optional<Slot> snoozedDate(Alert snooze, Instant at) {
        Slot base = repeats.base();
        Stream<Slot> candidates = overridden.stream();
        Optional<Alert.Offset> inSeries = snoozedOffset(base, snooze);
        if (inSeries.isPresent()) {
            Optional<Slot> lastExcluded = excluded.stream()
                    .map(base::excludedAt)
                    .filter(slot -> slot.timeOf(inSeries.get()).isBefore(at))
                    .sorted(Repeats.byTime(inSeries.get()).reversed())
                    .filter(slot -> series.ruleGenerates(slot.recurrenceId(), budget))
                    .findFirst();
            candidates = Stream.of(
                            candidates,
                            lastExcluded.stream(),
                            repeats.last(inSeries.get(), at.minusSeconds(1)).stream())
                    .flatMap(each -> each);
        }
        return candidates
                .flatMap(slot ->
                        snoozedOffset(slot, snooze).map(offset -> Map.entry(slot.timeOf(offset), slot)).stream())
                .filter(wentOff -> wentOff.getKey().isBefore(at))
                .max(Map.Entry.<Instant, Slot>comparingByKey()
                        .thenComparing(wentOff -> wentOff.getValue().recurrenceId()))
                .map(Map.Entry::getValue);
    }

    private static Optional<Alert.Offset> snoozedOffset(Slot slot, Alert snooze) {
        return slot.counterpart(snooze).stream()
                .flatMap(own -> Alerts.snoozedBy(own.json()))
                .flatMap(id -> Id.parse(id).map(slot.alerts()::get).stream())
                .flatMap(parent -> parent.when() instanceof Alert.Offset offset ? Stream.of(offset) : Stream.empty())
                .findFirst();
    }

    /** Of the dates that have the alert and take place, the first that is not over, or else the last. */
    private Optional<Slot> nearestDate(Alert alert, Instant at) {
        Alert.Offset end = Alert.Offset.END;
        Predicate<Slot> hasIt =
                slot -> !slot.isSilent() && slot.counterpart(alert).isPresent();
        List<Slot> candidates = overridden.stream().filter(hasIt).collect(Collectors.toCollection(ArrayList::new));
        if (hasIt.test(repeats.base())) {
            Instant justBefore = at.minusSeconds(1);
            Instant from = Collections.max(List.of(at, repeats.base().timeOf(end)));
            repeats.first(end, justBefore, from.plus(LOOK_AHEAD))
                    .or(() -> repeats.last(end, justBefore))
                    .ifPresent(candidates::add);
        }
        Comparator<Slot> byEnd = Repeats.byTime(end).thenComparing(Slot::recurrenceId);
        return candidates.stream()
                .filter(slot -> !slot.timeOf(end).isBefore(at))
                .min(byEnd)
                .or(() -> candidates.stream().max(byEnd));
    }

    private Stream<Slot> slots() {
        return Stream.concat(Stream.of(repeats.base()), overridden.stream());
    }

    private static Instant timeOf(Slot slot, Alert alert) {
        return alert.when() instanceof Alert.Offset offset ? slot.timeOf(offset) : ((Alert.Absolute) alert.when()).at();
    }

    private static boolean isArmed(Slot slot, Alert alert, Instant at, Instant after) {
        return !slot.isSilent() && at.isAfter(alert.armedAfter(after));
    }

    private Trigger trigger(Instant at, Alert alert, Slot slot) {
        return new Trigger(at, alert, slot, isOfSeries);
    }
}
