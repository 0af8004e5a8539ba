package org.kalends.event.set;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;

/** Reads where a client files a record: an event's {@code calendarIds}, or a task's {@code taskListId}. */
record Filing(Call call, Access access) {
    private static final String CALENDAR_IDS = "calendarIds";
    private static final String TASK_LIST_ID = "taskListId";

    Set<Id> read(@Nullable JsonNode json, List<Violation> violations) {
        return access.kind() == EntryKind.TASK ? taskList(json, violations) : calendars(json, violations);
    }

    /** The pointer with a creation id in it resolved. */
    String normalise(String pointer) {
        String prefix = CALENDAR_IDS + "/";
        return pointer.startsWith(prefix)
                ? resolve(pointer.substring(prefix.length()))
                        .map(id -> prefix + id)
                        .orElse(pointer)
                : pointer;
    }

    private Set<Id> taskList(@Nullable JsonNode json, List<Violation> violations) {
        Optional<Id> id =
                Optional.ofNullable(json).flatMap(JsonNode::stringValueOpt).flatMap(this::visible);
        if (id.isEmpty()) {
            violations.add(Violation.of(TASK_LIST_ID, "must be the id of a task list in this account"));
        }
        return id.map(Set::of).orElse(Set.of());
    }

    private Set<Id> calendars(@Nullable JsonNode json, List<Violation> violations) {
        Set<Id> ids = new LinkedHashSet<>();
        if (json == null || !json.isObject()) {
            violations.add(Violation.of(CALENDAR_IDS, "must map calendar ids to true"));
            return ids;
        }
        json.forEachEntry((key, value) -> {
            Optional<Id> id = visible(key);
            if (id.isEmpty()) {
                violations.add(
                        Violation.of(CALENDAR_IDS, "names " + key + ", which is not a calendar in this account"));
            } else if (!value.booleanValue(false)) {
                violations.add(Violation.of(CALENDAR_IDS, "must map " + key + " to true"));
            }
            id.ifPresent(ids::add);
        });
        return ids;
    }

    private Optional<Id> visible(String reference) {
        return resolve(reference).filter(access.visibleCalendars()::contains);
    }

    private Optional<Id> resolve(String reference) {
        return Reference.parse(reference).flatMap(call::resolve);
    }
}
