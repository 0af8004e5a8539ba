package org.kalends.event.query;

import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.kalends.event.search.Searchable;
import org.kalends.event.view.EventView;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Matches one event against conditions, as a whole or occurrence by occurrence. */
final class EventMatcher {
    /** What building an overridden occurrence costs, in octets of the event to a step of the budget. */
    private static final int OCTETS_A_STEP = 4;

    private final EventView event;
    private final Zone zone;
    private final WorkBudget budget;
    private final Searchable series;
    private long stepsAnInstance;

    EventMatcher(EventView event, Zone zone, WorkBudget budget) {
        this.event = event;
        this.zone = zone;
        this.budget = budget;
        this.series = new Searchable(event.document(), budget);
    }

    /** Without expansion "all conditions must match, but they may each match any instance of the event". */
    boolean matches(EventCondition condition) {
        budget.spend(1);
        return condition.admits(event)
                && condition.contents().stream().allMatch(this::matchesAnyOccurrence)
                && isEverDue(condition.due())
                && (condition.before().isEmpty()
                        || occurrences(Optional.empty(), condition.before()).hasNext())
                && (condition.after().isEmpty()
                        || occurrences(condition.after(), Optional.empty()).hasNext());
    }

    /** With expansion, all conditions must match the same occurrence. */
    void forEachMatch(EventCondition condition, Consumer<Occurrence> consumer) {
        if (!condition.admits(event)) {
            return;
        }
        List<ContentCondition> contents = condition.contents();
        boolean seriesMatches = matchesAll(contents, series);
        if (!seriesMatches && overrides().valueStream().noneMatch(override -> affects(override, contents))) {
            return;
        }
        occurrences(condition.from(), condition.until()).forEachRemaining(occurrence -> {
            if (condition.due().holds(occurrence, zone)
                    && (affects(override(occurrence), contents)
                            ? matchesAll(contents, instance(occurrence))
                            : seriesMatches)) {
                consumer.accept(occurrence);
            }
        });
    }

    /** The occurrence's patch, or a missing node. */
    JsonNode override(Occurrence occurrence) {
        return occurrence.isOverridden()
                ? overrides().path(DateTimes.format(occurrence.recurrenceId()))
                : MissingNode.getInstance();
    }

    private JsonNode overrides() {
        return event.document().path("recurrenceOverrides");
    }

    private boolean matchesAnyOccurrence(ContentCondition content) {
        return content.matches(series)
                || overridden(content::affectedBy).anyMatch(occurrence -> content.matches(instance(occurrence)));
    }

    /** Both ends are for the same occurrence, or a yearly task would be due every week. */
    private boolean isEverDue(DueRange due) {
        if (due.isAny()) {
            return true;
        }
        Iterator<Occurrence> found = event.series().base().due().isPresent()
                ? occurrences(due.after(), due.before())
                : overridden(override -> override.has("due")).iterator();
        while (found.hasNext()) {
            if (due.holds(found.next(), zone)) {
                return true;
            }
        }
        return false;
    }

    private Stream<Occurrence> overridden(Predicate<JsonNode> wanted) {
        return overrides().properties().stream()
                .filter(override -> wanted.test(override.getValue()))
                .map(override -> DateTimes.parseLocal(override.getKey()).orElseThrow())
                .flatMap(recurrenceId -> event.occurrence(recurrenceId, budget).stream());
    }

    private static boolean affects(JsonNode override, List<ContentCondition> contents) {
        return contents.stream().anyMatch(content -> content.affectedBy(override));
    }

    private static boolean matchesAll(List<ContentCondition> contents, Searchable object) {
        return contents.stream().allMatch(content -> content.matches(object));
    }

    private Searchable instance(Occurrence occurrence) {
        ObjectNode instance = event.series().instance(occurrence);
        if (stepsAnInstance == 0) {
            Json.weigh(instance, octets -> stepsAnInstance += octets / OCTETS_A_STEP + 1);
        }
        budget.spend(stepsAnInstance);
        return new Searchable(instance, budget);
    }

    private Iterator<Occurrence> occurrences(Optional<LocalDateTime> after, Optional<LocalDateTime> before) {
        return event.series()
                .occurrences(
                        after.map(zone::toInstant).orElse(null),
                        before.map(zone::toInstant).orElse(null),
                        zone,
                        budget);
    }
}
