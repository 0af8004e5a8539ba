package org.kalends.event.set;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kalends.event.account.Access;
import org.kalends.event.view.EventId;
import org.kalends.event.view.EventViews;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Draft-01 of JMAP for Tasks maps task ids to words in {@code relatedTo}, where JSCalendar maps uids to Relations. It is
 * here and not in the adapter because only the store knows a task's uid.
 */
record OlderRelations(Call call, Access access, EventViews tasks) {
    private static final String NAME = "relatedTo";
    private static final String UNSPECIFIED = "relatesTo";
    private static final Map<String, String> RELATIONS = Map.of(
            "blockedBy",
            "depends-on",
            "clonedBy",
            "clone",
            "duplicatedBy",
            "duplicate",
            "causedBy",
            "cause",
            "childOf",
            "parent");

    /** Replaces the property in a task that is fresh at its top level. */
    void convert(ObjectNode task, List<Violation> violations) {
        JsonNode given = task.path(NAME);
        if (!mayNameTasks(task)) {
            return;
        }
        ObjectNode converted = task.putObject(NAME);
        given.forEachEntry((key, value) -> {
            if (!value.isString()) {
                converted.set(key, value);
            }
        });
        given.forEachEntry((key, value) -> value.stringValueOpt()
                .ifPresent(word -> uidOf(key)
                        .ifPresentOrElse(
                                uid -> converted.set(uid, relation(word)),
                                () -> violations.add(new Violation(
                                        Pointer.of(NAME, key),
                                        "must be a Relation, or have the id of a task in this account as its key")))));
    }

    static boolean mayNameTasks(ObjectNode task) {
        return task.path(NAME).isObject() && task.path(NAME).valueStream().anyMatch(JsonNode::isString);
    }

    static List<Id> creationIdsIn(ObjectNode task) {
        return task.path(NAME).propertyNames().stream()
                .flatMap(key -> Reference.parse(key).stream())
                .filter(Reference::isCreationId)
                .map(Reference::id)
                .toList();
    }

    /** Such a client also removes a relation by the task's id. */
    String normalise(String pointer, JsonNode value) {
        return Pointer.parse(pointer)
                .filter(path -> value.isNull()
                        && path.tokens().size() == 2
                        && path.first().equals(NAME))
                .flatMap(path -> uidOf(path.last()))
                .map(uid -> Pointer.of(NAME, uid).toString())
                .orElse(pointer);
    }

    private static ObjectNode relation(String word) {
        ObjectNode relation = Json.object().put("@type", "Relation");
        if (!word.equals(UNSPECIFIED)) {
            boolean isCurrent = RELATIONS.containsValue(word) || word.contains(":");
            relation.putObject("relation")
                    .put(isCurrent ? word : RELATIONS.getOrDefault(word, "kalends:" + word), true);
        }
        return relation;
    }

    private Optional<String> uidOf(String taskId) {
        return Reference.parse(taskId)
                .flatMap(call::resolve)
                .flatMap(id -> tasks.find(access, EventId.of(id).storedId()))
                .map(task -> task.shown().uid());
    }
}
