package org.kalends.jscalendar.parts;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Works on the {@code recurrenceOverrides} of a valid event, for those who see or write only a part of it. */
public final class Overrides {
    public static final String NAME = "recurrenceOverrides";

    private static final long STEPS = 2_000_000;

    private final ObjectNode event;
    private final WorkBudget budget = new WorkBudget(STEPS);
    private @Nullable Series series;

    public Overrides(ObjectNode event) {
        this.event = event;
    }

    /**
     * Whether the date occurs without an override. Otherwise even an empty override matters, as it adds an occurrence.
     * It is false for a key that is no date, and where finding out takes too long.
     */
    public boolean surelyGenerates(String recurrenceId) {
        Series known = series == null ? Series.of(event) : series;
        series = known;
        try {
            return DateTimes.parseLocal(recurrenceId)
                    .filter(id -> known.ruleGenerates(id, budget))
                    .isPresent();
        } catch (BudgetExceededException e) {
            return false;
        }
    }

    /** The series alone. The copy is fresh at its top level only. */
    public static ObjectNode without(ObjectNode event) {
        return Json.object().setAll(event).without(NAME);
    }

    /** A copy of the event that has only some properties, in its overrides too. No override that says nothing stays. */
    public ObjectNode retain(Predicate<String> wanted) {
        ObjectNode kept = entries(event, wanted);
        ObjectNode overrides = Json.object();
        event.path(NAME).forEachEntry((key, patch) -> {
            ObjectNode part = entries(patch, wanted.or("excluded"::equals));
            if (!part.isEmpty() || !surelyGenerates(key)) {
                overrides.set(key, part);
            }
        });
        return overrides.isEmpty() ? kept.without(NAME) : kept.set(NAME, overrides);
    }

    /** The entries of an event or a patch that are at or inside a wanted top-level property. */
    public static ObjectNode entries(JsonNode patch, Predicate<String> wanted) {
        ObjectNode kept = Json.object();
        patch.forEachEntry((pointer, value) -> {
            int slash = pointer.indexOf('/');
            if (wanted.test(slash < 0 ? pointer : pointer.substring(0, slash))) {
                kept.set(pointer, value);
            }
        });
        return kept;
    }

    /** The keys that either event overrides. */
    public static Set<String> keys(ObjectNode one, ObjectNode other) {
        Set<String> keys = new LinkedHashSet<>(one.path(NAME).propertyNames());
        keys.addAll(other.path(NAME).propertyNames());
        return keys;
    }
}
