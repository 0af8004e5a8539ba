package org.kalends.jscalendar.series;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.Expansion;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A valid event or task, seen as its occurrences. It reads the document in place, so the document must not change meanwhile.
 * A method that takes a budget throws {@link BudgetExceededException} rather than give a short answer.
 */
public final class Series {
    private static final int STEPS_PER_REPEAT = 6;
    private static final int STEPS_PER_OVERRIDE = 10;

    private final ObjectNode event;
    private final JsonNode overrides;
    private final Occurrence base;
    private @Nullable RecurrenceRule rule;

    private Series(ObjectNode event) {
        this.event = event;
        overrides = event.path("recurrenceOverrides");
        base = Occurrence.of(event);
    }

    public static Series of(ObjectNode validEvent) {
        return new Series(validEvent);
    }

    /** Whether it has a rule or at least one override. */
    public boolean isRecurring() {
        return hasRule() || !overrides.isEmpty();
    }

    private boolean hasRule() {
        return event.hasNonNull("recurrenceRule");
    }

    /** The event's own start, duration and zone, even if an override changes or excludes that date. */
    public Occurrence base() {
        return base;
    }

    /** Lazily and in no promised order, every occurrence that ends after one instant and starts before the other. */
    public Iterator<Occurrence> occurrences(
            @Nullable Instant after, @Nullable Instant before, Zone floating, WorkBudget budget) {
        return new Occurrences(new Window(after, before, floating), budget);
    }

    /** Empty if that date is excluded or is not in the recurrence set. */
    public Optional<Occurrence> occurrence(LocalDateTime recurrenceId, WorkBudget budget) {
        if (!isRecurring()) {
            return recurrenceId.equals(base.recurrenceId()) ? Optional.of(base) : Optional.empty();
        }
        if (!DateTimes.clamp(recurrenceId).withNano(0).equals(recurrenceId)) {
            return Optional.empty();
        }
        JsonNode override = overrides.get(DateTimes.format(recurrenceId));
        if (override != null) {
            return Optional.ofNullable(overridden(recurrenceId, override));
        }
        return ruleGenerates(recurrenceId, budget) ? Optional.of(base.repeatedAt(recurrenceId)) : Optional.empty();
    }

    /** Whether this is the start or a date-time of the rule, whatever the overrides say. */
    public boolean ruleGenerates(LocalDateTime recurrenceId, WorkBudget budget) {
        return recurrenceId.equals(base.start()) || (hasRule() && expand(budget).contains(recurrenceId));
    }

    /**
     * The occurrence as an object of its own; for an event that does not recur, a copy of it. Only the top level is
     * new: nested values may be shared with the event, and must be treated as read-only.
     */
    public ObjectNode instance(Occurrence occurrence) {
        ObjectNode instance = Json.object().setAll(event);
        instance.remove("recurrenceRule");
        instance.remove("recurrenceOverrides");
        if (!isRecurring()) {
            return instance;
        }
        ObjectNode override = occurrence.patch();
        if (override != null) {
            apply(Patch.parse(override), instance);
        }
        instance.put("start", DateTimes.format(occurrence.start()));
        occurrence.due().ifPresent(due -> instance.put(TaskTimes.DUE, DateTimes.format(due)));
        instance.put("recurrenceId", DateTimes.format(occurrence.recurrenceId()));
        if (event.hasNonNull("timeZone")) {
            instance.set("recurrenceIdTimeZone", event.get("timeZone"));
        }
        return instance;
    }

    /** The times that an occurrence has unless its override says otherwise: its start and, for a task, when it is due. */
    public ObjectNode inheritedTimes(LocalDateTime recurrenceId) {
        ObjectNode times = Json.object().put("start", DateTimes.format(recurrenceId));
        base.repeatedAt(recurrenceId).due().ifPresent(due -> times.put(TaskTimes.DUE, DateTimes.format(due)));
        return times;
    }

    /** Applying a patch copies its target, so the target is just the properties that the patch reaches into. */
    private static void apply(Patch patch, ObjectNode instance) {
        ObjectNode entered = Json.object();
        for (Pointer pointer : patch.entries().keySet()) {
            JsonNode old = instance.remove(pointer.first());
            if (old != null && pointer.tokens().size() > 1) {
                entered.set(pointer.first(), old);
            }
        }
        instance.setAll(patch.applyTo(entered, Patch.Dialect.JSCALENDAR));
    }

    /** Never too narrow. It ends at {@link DateTimes#MAX} if the rule is endless or the budget runs out. */
    public Span span(WorkBudget budget) {
        LocalDateTime first = wallClockStart(base);
        LocalDateTime last = wallClockEnd(base.repeatedAt(lastRepeat(budget)));
        for (Map.Entry<String, JsonNode> override : overrides.properties()) {
            Occurrence occurrence = overridden(override);
            if (occurrence != null) {
                first = Collections.min(List.of(first, wallClockStart(occurrence)));
                last = Collections.max(List.of(last, wallClockEnd(occurrence)));
            }
        }
        return new Span(first, last);
    }

    private LocalDateTime lastRepeat(WorkBudget budget) {
        try {
            return hasRule() ? expand(budget).upperBound() : base.start();
        } catch (BudgetExceededException e) {
            return DateTimes.MAX;
        }
    }

    private static LocalDateTime wallClockStart(Occurrence occurrence) {
        return occurrence.due().filter(occurrence.start()::isAfter).orElse(occurrence.start());
    }

    private static LocalDateTime wallClockEnd(Occurrence occurrence) {
        return occurrence
                .due()
                .filter(occurrence.start()::isBefore)
                .orElseGet(() -> DateTimes.clamp(
                        occurrence.start().plusSeconds(occurrence.duration().nominalSeconds())));
    }

    private Expansion expand(WorkBudget budget) {
        RecurrenceRule known = rule;
        if (known == null) {
            JsonNode json = event.path("recurrenceRule");
            for (JsonNode part : json) {
                budget.spend(1 + 2L * part.size());
            }
            known = RecurrenceRule.of(json);
            rule = known;
        }
        return known.expand(base.start(), budget);
    }

    private @Nullable Occurrence overridden(Map.Entry<String, JsonNode> override) {
        return overridden(DateTimes.parseLocal(override.getKey()).orElseThrow(), override.getValue());
    }

    private @Nullable Occurrence overridden(LocalDateTime recurrenceId, JsonNode patch) {
        return patch.has("excluded") ? null : base.overriddenAt(recurrenceId, (ObjectNode) patch);
    }

    /** First every override, since any may have moved into the window, and then the dates that have none. */
    private final class Occurrences implements Iterator<Occurrence> {
        private final Window window;
        private final WorkBudget budget;
        private final Iterator<Map.Entry<String, JsonNode>> overridesLeft =
                overrides.properties().iterator();
        private @Nullable Iterator<LocalDateTime> repeatsLeft;
        private @Nullable Occurrence found;

        Occurrences(Window window, WorkBudget budget) {
            this.window = window;
            this.budget = budget;
        }

        @Override
        public boolean hasNext() {
            while (found == null && overridesLeft.hasNext()) {
                budget.spend(STEPS_PER_OVERRIDE);
                offer(overridden(overridesLeft.next()));
            }
            while (found == null && repeats().hasNext()) {
                budget.spend(STEPS_PER_REPEAT);
                LocalDateTime id = repeats().next();
                if (overrides.isEmpty() || !overrides.has(DateTimes.format(id))) {
                    offer(id.equals(base.start()) ? base : base.repeatedAt(id));
                }
            }
            return found != null;
        }

        private void offer(@Nullable Occurrence occurrence) {
            if (occurrence != null && window.holds(occurrence)) {
                found = occurrence;
            }
        }

        private Iterator<LocalDateTime> repeats() {
            if (repeatsLeft == null) {
                repeatsLeft = hasRule()
                        ? expand(budget).between(window.earliestStart(base), window.latestStart(base))
                        : List.of(base.start()).iterator();
            }
            return repeatsLeft;
        }

        @Override
        public Occurrence next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Occurrence next = requireNonNull(found);
            found = null;
            return next;
        }
    }
}
