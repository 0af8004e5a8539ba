package org.kalends.event.set;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kalends.event.write.EventRules;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.EventDefaults;
import org.kalends.jscalendar.validation.EventProperties;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a change to one occurrence into the change to its series. */
final class OccurrenceEdit {
    private static final String OVERRIDES = "recurrenceOverrides";
    private static final String UPDATED = "updated";
    private static final String SEQUENCE = "sequence";

    private final ObjectNode series;
    private final String key;
    private final ObjectNode inheritedTimes;
    private final boolean ruleGenerates;
    private final Map<Pointer, JsonNode> override = new LinkedHashMap<>();

    /**
     * @param series a copy of the stored document, which this changes in place
     * @param ruleGenerates false for a date that only its override adds
     */
    OccurrenceEdit(ObjectNode series, LocalDateTime recurrenceId, ObjectNode inheritedTimes, boolean ruleGenerates) {
        this.inheritedTimes = inheritedTimes;
        this.series = series;
        this.key = DateTimes.format(recurrenceId);
        this.ruleGenerates = ruleGenerates;
        if (series.path(OVERRIDES).get(key) instanceof ObjectNode existing) {
            override.putAll(Patch.parse(existing).entries());
        }
    }

    ObjectNode remove() {
        return withOverride(ruleGenerates ? Json.object().put("excluded", true) : null);
    }

    /**
     * Merges the difference between two forms of the occurrence into its override. Pointers stay as the override or the
     * client spelt them, since that decides what the occurrence inherits when the series changes later.
     */
    ObjectNode change(ObjectNode before, ObjectNode after, Patch sent, boolean isOrigin) {
        Map<Pointer, Map<Pointer, JsonNode>> bySentPointer = new LinkedHashMap<>();
        Patch.diff(before, after)
                .entries()
                .forEach((pointer, value) -> bySentPointer
                        .computeIfAbsent(covering(pointer, sent.entries().keySet()), unused -> new LinkedHashMap<>())
                        .put(pointer, value));
        // Repeating what the series has, and no occurrence can have otherwise, is no change.
        bySentPointer
                .keySet()
                .removeIf(pointer -> !EventProperties.isOverridable(pointer.first())
                        && Json.same(
                                EventDefaults.effective(after, pointer.first()),
                                EventDefaults.effective(series, pointer.first())));
        settleRevision(bySentPointer.keySet(), before, after, isOrigin);

        Dismissals dismissals = new Dismissals(before, Set.copyOf(override.keySet()));
        bySentPointer.forEach((pointer, changes) -> {
            if (changes.entrySet().stream()
                    .allMatch(change -> dismissals.isDismissal(change.getKey(), change.getValue()))) {
                changes.forEach(this::setAlertInSeries);
            } else {
                setInOverride(covering(pointer, override.keySet()), after);
            }
        });
        ObjectNode patch = Json.object();
        override.forEach((pointer, value) -> patch.set(pointer.toString(), value));
        return withOverride(patch.isEmpty() && ruleGenerates ? null : patch);
    }

    /** Takes out of the changes those to {@code updated} and {@code sequence} that belong to the series instead. */
    private void settleRevision(Set<Pointer> changed, ObjectNode before, ObjectNode after, boolean isOrigin) {
        Set<Pointer> revision = Set.of(Pointer.of(UPDATED), Pointer.of(SEQUENCE));
        List<Pointer> content =
                changed.stream().filter(pointer -> !revision.contains(pointer)).toList();
        boolean isShared = !content.stream().allMatch(pointer -> PerUser.covers(pointer.first()));
        if ((isOrigin || (!isShared && !content.isEmpty()))
                && changed.remove(Pointer.of(UPDATED))
                && after.has(UPDATED)) {
            series.set(UPDATED, after.get(UPDATED));
        }
        if (!isOrigin) {
            return;
        }
        long own = EventRules.sequence(before);
        if (after.has(SEQUENCE) && Json.safeInteger(after.path(SEQUENCE)).orElse(-1) < 0) {
            // Left in the override, for validation to refuse.
            return;
        }
        changed.remove(Pointer.of(SEQUENCE));
        boolean isOnlyPlaced = EntryKind.of(series) == EntryKind.TASK
                && Progress.ofWorkflow(before).equals(Progress.ofWorkflow(after))
                && content.stream()
                        .map(Pointer::first)
                        .allMatch(name -> PerUser.covers(name) || Progress.OF_THE_LIST.contains(name));
        if ((isShared && !isOnlyPlaced) || EventRules.sequence(after) > own) {
            // An imported exception has its own, which would hide the series' new ones from now on.
            override.keySet().removeAll(revision);
            series.put(
                    SEQUENCE, Math.max(EventRules.sequence(series) + 1, Math.max(own + 1, EventRules.sequence(after))));
        }
    }

    private static Pointer covering(Pointer pointer, Set<Pointer> others) {
        return IntStream.range(1, pointer.tokens().size())
                .mapToObj(length -> new Pointer(pointer.tokens().subList(0, length)))
                .filter(others::contains)
                .findFirst()
                .orElse(pointer);
    }

    private void setInOverride(Pointer target, ObjectNode after) {
        override.keySet().removeIf(other -> other.startsWith(target));
        JsonNode wanted = target.valueIn(after);
        JsonNode inherited = target.valueIn(inheritedTimes.has(target.first()) ? inheritedTimes : series);
        if (!Json.same(wanted, inherited)) {
            override.put(target, wanted == null ? NullNode.getInstance() : wanted);
        }
    }

    private void setAlertInSeries(Pointer pointer, JsonNode value) {
        ObjectNode alerts = Json.object().set(Dismissals.ALERTS, series.withObjectProperty(Dismissals.ALERTS));
        series.setAll(Patch.parse(Json.object().set(pointer.toString(), value)).applyTo(alerts, Patch.Dialect.JMAP));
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

    private ObjectNode withOverride(@Nullable ObjectNode patch) {
        ObjectNode overrides = series.withObjectProperty(OVERRIDES);
        if (patch == null) {
            overrides.remove(key);
        } else {
            overrides.set(key, patch);
        }
        return overrides.isEmpty() ? series.without(OVERRIDES) : series;
    }
}
