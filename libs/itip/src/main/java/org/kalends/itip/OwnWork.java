package org.kalends.itip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.validation.TaskValidator;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an assignee writes in their copy and no reply carries: ticks, comments, and a place in their list. Each part stays
 * theirs until the organizer sends it otherwise than the last time.
 */
public final class OwnWork {
    private static final List<String> MAPS = List.of("checklists", "comments");
    private static final String SORT_ORDER = "sortOrder";

    private OwnWork() {}

    /**
     * Changes a task that a REQUEST has just brought whole, and notes in the ledger what it said.
     *
     * @param stored an empty object for a new copy
     */
    public static void keep(ObjectNode stored, ObjectNode sent, GuestLedger ledger, WorkBudget budget) {
        String scope = Scope.of(sent).key();
        Map<String, String> last = ledger.work.getOrDefault(scope, Map.of());
        Map<String, String> now = digests(sent);
        ledger.work.compute(scope, (unused, old) -> now.isEmpty() ? null : now);
        Predicate<String> isUnchanged = part -> Objects.equals(last.get(part), now.get(part));

        sent.setAll(Overrides.entries(stored, SORT_ORDER::equals));
        for (String name : MAPS) {
            ObjectNode parts = Overrides.entries(sent.path(name), id -> !isUnchanged.test(name + "/" + id))
                    .setAll(Overrides.entries(stored.path(name), id -> isUnchanged.test(name + "/" + id)));
            if (!parts.isEmpty() || !sent.path(name).isEmpty()) {
                setIfValid(sent, name, parts);
            }
        }
        Timeline dates = new Timeline(sent.deepCopy(), budget);
        ObjectNode overrides = Overrides.entries(sent.path(Overrides.NAME), date -> true);
        stored.path(Overrides.NAME).forEachEntry((date, override) -> {
            ObjectNode own = ofDate(override);
            if (!own.isEmpty() && isUnchanged.test(date) && dates.isRecurring() && dates.occurs(date)) {
                overrides.set(
                        date,
                        Overrides.entries(overrides.path(date), name -> !isOwn(name))
                                .setAll(own));
            }
        });
        if (!overrides.isEmpty()) {
            setIfValid(sent, Overrides.NAME, overrides);
        }
    }

    /** A patch may point into a part that the other side has removed, and the organizer's update matters more. */
    private static void setIfValid(ObjectNode task, String name, ObjectNode value) {
        if (!Json.same(task.get(name), value)
                && TaskValidator.validate(Json.object().setAll(task).set(name, value))
                        .isEmpty()) {
            task.set(name, value.deepCopy());
        }
    }

    /** Digests, since the ledger outlives the copy. */
    private static Map<String, String> digests(ObjectNode task) {
        Map<String, String> digests = new HashMap<>();
        MAPS.forEach(name -> task.path(name).forEachEntry((id, part) -> digests.put(name + "/" + id, digest(part))));
        task.path(Overrides.NAME).forEachEntry((date, override) -> {
            if (!ofDate(override).isEmpty()) {
                digests.put(date, digest(ofDate(override)));
            }
        });
        return digests;
    }

    private static String digest(JsonNode part) {
        return UUID.nameUUIDFromBytes(Json.bytes(part)).toString();
    }

    private static ObjectNode ofDate(JsonNode override) {
        return Overrides.entries(override, OwnWork::isOwn);
    }

    private static boolean isOwn(String name) {
        return MAPS.contains(name) || name.equals(SORT_ORDER);
    }
}
