package org.kalends.event.query;

import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.kalends.event.search.TextField;
import org.kalends.event.search.TextQuery;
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
    /** What building and searching an overridden occurrence costs, in octets of the event to a step of the budget. */
    private static final int OCTETS_A_STEP = 4;

    private final EventView event;
    private final Zone zone;
    private final WorkBudget budget;
    private long stepsAnInstance;

    EventMatcher(EventView event, Zone zone, WorkBudget budget) {
        this.event = event;
        this.zone = zone;
        this.budget = budget;
    }

    /** Without expansion "all conditions must match, but they may each match any instance of the event". */
    boolean matches(EventCondition condition) {
        return condition.admits(event)
                && condition.texts().entrySet().stream().allMatch(this::matchesAnyOccurrence)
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
        Set<Map.Entry<TextField, TextQuery>> texts = condition.texts().entrySet();
        boolean seriesMatches = matchesAll(texts, event.document());
        if (!seriesMatches && overrides().valueStream().noneMatch(TextField::affectedBy)) {
            return;
        }
        occurrences(condition.after(), condition.before()).forEachRemaining(occurrence -> {
            boolean differs = !texts.isEmpty() && TextField.affectedBy(override(occurrence));
            if (differs ? matchesAll(texts, instance(occurrence)) : seriesMatches) {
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

    private boolean matchesAnyOccurrence(Map.Entry<TextField, TextQuery> text) {
        return matchesAll(Set.of(text), event.document())
                || overrides().properties().stream()
                        .filter(override -> TextField.affectedBy(override.getValue()))
                        .map(override -> DateTimes.parseLocal(override.getKey()).orElseThrow())
                        .flatMap(recurrenceId -> event.occurrence(recurrenceId, budget).stream())
                        .anyMatch(occurrence -> matchesAll(Set.of(text), instance(occurrence)));
    }

    private static boolean matchesAll(Set<Map.Entry<TextField, TextQuery>> texts, ObjectNode object) {
        return texts.stream()
                .allMatch(text -> text.getValue().matches(text.getKey().in(object)));
    }

    private ObjectNode instance(Occurrence occurrence) {
        ObjectNode instance = event.series().instance(occurrence);
        if (stepsAnInstance == 0) {
            Json.weigh(instance, octets -> stepsAnInstance += octets / OCTETS_A_STEP + 1);
        }
        budget.spend(stepsAnInstance);
        return instance;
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
