package org.kalends.event.write;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.validation.EventDefaults;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an update changes, in the terms of draft-26 sections 5.4 and 5.9. {@code updated} is left out of all three.
 *
 * @param filing its collections, {@code isDraft}, or a task's place in its list
 * @param shared the value of any other property that is not per-user, defaults considered
 * @param perUser any per-user property, of the series or of an occurrence, even to spell out its default
 */
record EventChange(boolean filing, boolean shared, boolean perUser) {
    static EventChange between(StoredEvent before, StoredEvent after) {
        ObjectNode from = before.document();
        ObjectNode to = after.document();
        boolean shared = false;
        boolean perUser = false;
        boolean placed = false;
        for (String name : names(from, to)) {
            if (name.equals("updated") || Json.same(from.get(name), to.get(name))) {
                continue;
            }
            if (PerUser.covers(name) || (name.equals(Overrides.NAME) && sameSharedOverrides(from, to))) {
                perUser = true;
            } else if (before.kind() == EntryKind.TASK
                    && name.equals(Overrides.NAME)
                    && sameSharedOverrides(Progress.outsideList(from), Progress.outsideList(to))) {
                placed = true;
            } else if (before.kind() == EntryKind.TASK && Progress.OF_THE_LIST.contains(name)) {
                placed = true;
                shared |= !Progress.ofWorkflow(from).equals(Progress.ofWorkflow(to));
            } else {
                shared |= !Json.same(EventDefaults.effective(from, name), EventDefaults.effective(to, name));
            }
        }
        boolean filing =
                placed || !before.calendarIds().equals(after.calendarIds()) || before.isDraft() != after.isDraft();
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
        Overrides dates = new Overrides(from);
        Predicate<String> shared = name -> !PerUser.covers(name);
        return Overrides.keys(from, to).stream().allMatch(key -> {
            JsonNode before = from.path(Overrides.NAME).path(key);
            JsonNode after = to.path(Overrides.NAME).path(key);
            return Json.same(Overrides.entries(before, shared), Overrides.entries(after, shared))
                    && (before.isMissingNode() == after.isMissingNode() || dates.surelyGenerates(key));
        });
    }
}
