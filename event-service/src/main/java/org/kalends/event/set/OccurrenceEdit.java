package org.kalends.event.set;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Turns a change to one occurrence into the change to its series. */
final class OccurrenceEdit {
    private static final String OVERRIDES = "recurrenceOverrides";
    private static final String ALERTS = "alerts";

    private final ObjectNode series;
    private final String key;
    private final boolean ruleGenerates;

    /**
     * @param series a copy of the stored document, which this changes in place
     * @param ruleGenerates false for a date that only its override adds
     */
    OccurrenceEdit(ObjectNode series, LocalDateTime recurrenceId, boolean ruleGenerates) {
        this.series = series;
        this.key = DateTimes.format(recurrenceId);
        this.ruleGenerates = ruleGenerates;
    }

    ObjectNode remove() {
        return withOverride(ruleGenerates ? Json.object().put("excluded", true) : null);
    }

    /**
     * Merges the difference between two forms of the occurrence into its override. What the override says already
     * stays as it is spelt, since that decides what the occurrence inherits when the series changes later.
     */
    ObjectNode change(ObjectNode before, ObjectNode after) {
        Map<Pointer, JsonNode> override = new LinkedHashMap<>();
        if (series.path(OVERRIDES).get(key) instanceof ObjectNode existing) {
            override.putAll(Patch.parse(existing).entries());
        }
        Patch.diff(before, after).entries().forEach((pointer, value) -> {
            if (dismissesSeriesAlert(pointer, value, before, override.keySet())) {
                setInSeries(pointer, value);
                return;
            }
            Pointer target = override.keySet().stream()
                    .filter(pointer::startsWith)
                    .findFirst()
                    .orElse(pointer);
            override.keySet().removeIf(other -> other.startsWith(target));
            JsonNode wanted = target.valueIn(after);
            if (!Json.same(wanted, inherited(target))) {
                override.put(target, wanted == null ? NullNode.getInstance() : wanted);
            }
        });
        ObjectNode patch = Json.object();
        override.forEach((pointer, value) -> patch.set(pointer.toString(), value));
        return withOverride(patch.isEmpty() && ruleGenerates ? null : patch);
    }

    /** Names a fault in the override as the client sees it: a property of the occurrence. */
    Violation asSeenInOccurrence(Violation violation) {
        List<String> tokens = violation.path().tokens();
        if (tokens.size() < 3 || !violation.path().startsWith(Pointer.of(OVERRIDES, key))) {
            return violation;
        }
        List<String> path =
                new ArrayList<>(Pointer.parse(tokens.get(2)).orElseThrow().tokens());
        path.addAll(tokens.subList(3, tokens.size()));
        return new Violation(new Pointer(path), violation.reason());
    }

    private @Nullable JsonNode inherited(Pointer pointer) {
        return pointer.equals(Pointer.of("start")) ? StringNode.valueOf(key) : pointer.valueIn(series);
    }

    private ObjectNode withOverride(@Nullable ObjectNode override) {
        ObjectNode overrides = series.withObjectProperty(OVERRIDES);
        if (override == null) {
            overrides.remove(key);
        } else {
            overrides.set(key, override);
        }
        return overrides.isEmpty() ? series.without(OVERRIDES) : series;
    }

    /** Sections 6.2 and 6.3: acknowledging or snoozing makes no override, unless the alert is overridden already. */
    private static boolean dismissesSeriesAlert(
            Pointer pointer, JsonNode value, ObjectNode before, Set<Pointer> override) {
        List<String> tokens = pointer.tokens();
        if (!pointer.first().equals(ALERTS)) {
            return false;
        }
        Predicate<String> inherited = alertId -> override.stream()
                .noneMatch(other -> other.equals(Pointer.of(ALERTS)) || other.startsWith(Pointer.of(ALERTS, alertId)));
        if (tokens.size() == 1) {
            // The event's first alerts: a default one is added in order to acknowledge it.
            return !value.isEmpty()
                    && value.properties().stream()
                            .allMatch(alert ->
                                    inherited.test(alert.getKey()) && isDismissal(alert.getValue(), inherited));
        }
        JsonNode old = before.path(ALERTS).path(tokens.get(1));
        boolean acknowledges = tokens.size() == 3 && pointer.last().equals("acknowledged");
        boolean adds = old.isMissingNode() && isDismissal(value, inherited);
        return inherited.test(tokens.get(1)) && (acknowledges || adds || isSnooze(old, inherited));
    }

    private static boolean isDismissal(JsonNode alert, Predicate<String> inherited) {
        return alert.has("acknowledged") || isSnooze(alert, inherited);
    }

    /** The draft's own example puts relatedTo inside the trigger, and its section 6.1 calls the relation "parent". */
    private static boolean isSnooze(JsonNode alert, Predicate<String> inherited) {
        return Stream.of(alert, alert.path("trigger"))
                .flatMap(holder -> holder.path("relatedTo").properties().stream())
                .anyMatch(related -> inherited.test(related.getKey())
                        && (related.getValue().path("relation").has("snooze")
                                || related.getValue().path("relation").has("parent")));
    }

    private void setInSeries(Pointer pointer, JsonNode value) {
        ObjectNode alerts = Json.object();
        alerts.set(ALERTS, series.has(ALERTS) ? series.get(ALERTS) : Json.object());
        series.setAll(Patch.parse(Json.object().set(pointer.toString(), value)).applyTo(alerts, Patch.Dialect.JMAP));
    }
}
