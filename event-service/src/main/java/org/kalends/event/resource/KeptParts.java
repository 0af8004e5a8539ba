package org.kalends.event.resource;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Access;
import org.kalends.event.view.EventView;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes the document to store from what a CalDAV client wrote, which cannot speak of all that is stored. */
final class KeptParts {
    private static final String KEPT = ICalendarProperty.NAME;
    private static final String UPDATED = "updated";

    private KeptParts() {}

    static ObjectNode ofCreate(Access access, ObjectNode entry) {
        entry.remove(entry.propertyNames().stream().filter(Schemas::isOfJmap).toList());
        if (!access.ownsAccount()) {
            withoutOwnLines(entry);
        }
        return entry;
    }

    static ObjectNode ofUpdate(Access access, EventView view, ObjectNode entry) {
        ObjectNode shown = view.shown().document();
        entry.remove(entry.propertyNames().stream()
                .filter(name -> Schemas.isOfJmap(name) && !shown.has(name))
                .toList());
        boolean mayWrite = view.calendarIds().stream().allMatch(id -> access.mayWrite(id, shown));
        if (!mayWrite || Json.same(entry.get(UPDATED), view.document().get(UPDATED))) {
            entry.set(UPDATED, shown.get(UPDATED));
        }
        if (!access.ownsAccount()) {
            withoutOwnLines(entry);
            if (ICalendarProperty.holdsPerUserData(entry)) {
                asShown(entry, shown);
                entry.removeNulls();
            }
        }
        ObjectNode whole = view.personal().document();
        JsonNode stored = whole.path(KEPT);
        JsonNode given = entry.path(KEPT);
        boolean isHidden = !Json.same(stored, shown.path(KEPT))
                || Overrides.keys(whole, shown).stream()
                        .anyMatch(key -> !Json.same(keptAt(whole, key), keptAt(shown, key)));
        if (isHidden || !mayWrite) {
            // Clients add lines of their own to whatever they write, even to an answer or an alarm.
            asShown(entry, shown);
        }
        if (!mayWrite) {
            entry.set("sequence", shown.get("sequence"));
        } else if (isHidden && given.isObject()) {
            entry.set(KEPT, stored instanceof ObjectNode hidden ? joined(hidden, given) : given);
        }
        return entry.removeNulls();
    }

    /** A task leaves behind the status that its new list does not have. */
    static ObjectNode ofRefiled(Access access, EventView view, Set<Id> calendarIds) {
        ObjectNode document = view.shown().document().deepCopy();
        Optional<String> status = document.path(Progress.WORKFLOW_STATUS).stringValueOpt();
        boolean isUnknown = calendarIds.stream()
                .anyMatch(id -> access.account().collections().get(id) instanceof DirectoryEntity.TaskList list
                        && status.filter(each -> !list.workflowStatuses().contains(each))
                                .isPresent());
        return isUnknown
                ? document.put(Progress.NAME, Progress.of(document)).without(Progress.WORKFLOW_STATUS)
                : document;
    }

    private static ObjectNode keptAt(ObjectNode entry, String key) {
        return Overrides.entries(entry.path(Overrides.NAME).path(key), KEPT::equals);
    }

    /** Kept lines are shared, so a sharee's dismissal in one would silence the owner's alarm. It goes into their own alerts. */
    private static void withoutOwnLines(ObjectNode entry) {
        entry.path(KEPT)
                .path("properties")
                .valueStream()
                .filter(line -> line.path(0).asString("").equals("x-moz-lastack"))
                .flatMap(line -> DateTimes.parseBasic(line.path(3).asString("").replaceAll("[-:Z]", "")).stream())
                .forEach(time -> entry.path(Alerts.NAME)
                        .forEach(alert -> ((ObjectNode) alert).put("acknowledged", DateTimes.format(time) + "Z")));
        if (ICalendarProperty.holdsPerUserData(entry)) {
            ICalendarProperty.removePerUserLines(entry);
        }
    }

    private static void asShown(ObjectNode entry, ObjectNode shown) {
        ICalendarProperty.hide(entry);
        entry.set(KEPT, shown.get(KEPT));
        entry.path(Overrides.NAME).forEachEntry((key, patch) -> {
            if (!patch.has("excluded")) {
                ((ObjectNode) patch).setAll(keptAt(shown, key));
            }
        });
    }

    /** All that is hidden, and whatever the writer has added under another name. */
    private static ObjectNode joined(ObjectNode hidden, JsonNode given) {
        ObjectNode all = hidden.deepCopy();
        for (String list : List.of("properties", "components")) {
            Set<JsonNode> names =
                    hidden.path(list).valueStream().map(each -> each.path(0)).collect(Collectors.toSet());
            given.path(list)
                    .valueStream()
                    .filter(each -> !names.contains(each.path(0)))
                    .forEach(each -> all.withArrayProperty(list).add(each));
        }
        given.path("convertedProperties")
                .forEachEntry((at, each) ->
                        all.withObjectProperty("convertedProperties").putIfAbsent(at, each));
        return all;
    }
}
