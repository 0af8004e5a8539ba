package org.kalends.calendar.collection;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.SetCall;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Keeps each role to one collection of an account, for the length of one /set. Only the end of a /set has to be valid
 * (RFC 8620 section 5.3), so a role can be taken from a holder that a later update in the call gives another.
 */
final class Roles<T extends CollectionRow> {
    static final String PROPERTY = "role";
    static final String INBOX = "inbox";

    private final Edit<T> edit;

    /** The role that each update still to come asks for. */
    private final Map<Id, JsonNode> announced = new HashMap<>();

    /** For each collection that has taken a role, the one that it had. */
    private final Map<Id, JsonNode> former = new LinkedHashMap<>();

    /** Only a call that gives a role needs the holders, so they are read on first use. */
    private @Nullable Map<Id, JsonNode> held;

    Roles(Edit<T> edit, SetCall set) {
        this.edit = edit;
        set.arguments().update().forEach((reference, patch) -> {
            if (patch.has(PROPERTY)) {
                set.call().resolve(reference).ifPresent(id -> announced.put(id, patch.path(PROPERTY)));
            }
        });
    }

    void check(T row, ObjectNode wanted, List<Violation> violations) {
        announced.remove(row.id());
        JsonNode role = wanted.path(PROPERTY);
        if (role.isString()
                && !role.equals(roleOf(row))
                && otherHolders(role, row.id())
                        .anyMatch(id -> announced.getOrDefault(id, role).equals(role))) {
            violations.add(Violation.of(PROPERTY, "must be one that no other task list in the account has"));
        }
    }

    /** Notes that a collection is about to change. */
    void replace(T row, ObjectNode after) {
        JsonNode role = after.path(PROPERTY);
        if (role.isString() && !role.equals(roleOf(row))) {
            former.put(row.id(), roleOf(row));
        }
        if (held != null) {
            held.put(row.id(), role);
        }
    }

    /** If the update that was to free a role has failed, its holder keeps it, and the response says so. */
    void settle(SetOutcome outcome) {
        Map.copyOf(former)
                .forEach((id, had) -> edit.find(id)
                        .filter(row -> isTaken(roleOf(row), id))
                        .ifPresent(row -> {
                            JsonNode role = had.isString() && !isTaken(had, id) ? had : NullNode.getInstance();
                            held().put(id, role);
                            edit.change(row, () -> row.set(row.toJson().set(PROPERTY, role)));
                            outcome.serverSet(id, PROPERTY, role);
                        }));
    }

    private boolean isTaken(JsonNode role, Id besides) {
        return role.isString() && otherHolders(role, besides).findAny().isPresent();
    }

    private Stream<Id> otherHolders(JsonNode role, Id besides) {
        return held().entrySet().stream()
                .filter(each -> each.getValue().equals(role) && !each.getKey().equals(besides))
                .map(Map.Entry::getKey);
    }

    private Map<Id, JsonNode> held() {
        if (held == null) {
            held = new HashMap<>(edit.all().stream().collect(Collectors.toMap(CollectionRow::id, Roles::roleOf)));
        }
        return held;
    }

    private static JsonNode roleOf(CollectionRow row) {
        return row.toJson().path(PROPERTY);
    }
}
