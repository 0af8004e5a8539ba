package org.kalends.event.write;

import java.util.HashSet;
import java.util.Set;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.PerUser;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.EventDefaults;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an update changes, in the terms of draft-26 sections 5.4 and 5.9. {@code updated} is left out of all three.
 *
 * @param filing {@code calendarIds} or {@code isDraft}
 * @param shared the value of any other property that is not per-user, defaults considered
 * @param perUser any per-user property, of the series or of an occurrence
 */
record EventChange(boolean filing, boolean shared, boolean perUser) {
    private static final String OVERRIDES = "recurrenceOverrides";
    private static final long STEPS = 2_000_000;

    static EventChange between(StoredEvent before, StoredEvent after) {
        ObjectNode from = before.document();
        ObjectNode to = after.document();
        boolean shared = false;
        boolean perUser = false;
        for (String name : names(from, to)) {
            if (name.equals("updated")
                    || Json.same(EventDefaults.effective(from, name), EventDefaults.effective(to, name))) {
                continue;
            }
            if (PerUser.covers(name) || (name.equals(OVERRIDES) && sameSharedOverrides(from, to))) {
                perUser = true;
            } else {
                shared = true;
            }
        }
        boolean filing = !before.calendarIds().equals(after.calendarIds()) || before.isDraft() != after.isDraft();
        return new EventChange(filing, shared, perUser);
    }

    boolean isOnlyPerUser() {
        return perUser && !shared && !filing;
    }

    private static Set<String> names(JsonNode a, JsonNode b) {
        Set<String> names = new HashSet<>(a.propertyNames());
        names.addAll(b.propertyNames());
        return names;
    }

    private static boolean sameSharedOverrides(ObjectNode from, ObjectNode to) {
        Series series = Series.of(from);
        WorkBudget budget = new WorkBudget(STEPS);
        for (String key : names(from.path(OVERRIDES), to.path(OVERRIDES))) {
            JsonNode before = from.path(OVERRIDES).path(key);
            JsonNode after = to.path(OVERRIDES).path(key);
            if (!Json.same(sharedPart(before), sharedPart(after))) {
                return false;
            }
            // Even an empty override adds an occurrence, unless the rule has that date anyway.
            if (before.isMissingNode() != after.isMissingNode() && !surelyGenerates(series, key, budget)) {
                return false;
            }
        }
        return true;
    }

    private static boolean surelyGenerates(Series series, String recurrenceId, WorkBudget budget) {
        try {
            return series.ruleGenerates(DateTimes.parseLocal(recurrenceId).orElseThrow(), budget);
        } catch (BudgetExceededException e) {
            return false;
        }
    }

    private static ObjectNode sharedPart(JsonNode override) {
        ObjectNode shared = Json.object();
        override.forEachEntry((pointer, value) -> {
            if (!PerUser.covers(pointer)) {
                shared.set(pointer, value);
            }
        });
        return shared;
    }
}
