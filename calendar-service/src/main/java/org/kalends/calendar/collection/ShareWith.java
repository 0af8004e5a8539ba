package org.kalends.calendar.collection;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.jmap.SetError;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and checks the {@code shareWith} of one kind of collection, which has its own names for the rights. */
final class ShareWith {
    static final String PROPERTY = "shareWith";

    private static final int MAX_PRINCIPALS = 500;
    private static final Set<Right> PART_OF_WRITE_ALL = EnumSet.of(Right.WRITE_OWN, Right.UPDATE_PRIVATE, Right.RSVP);

    static final ShareWith OF_CALENDARS =
            new ShareWith("CalendarRights", EnumSet.allOf(Right.class), Right.SHARE.propertyName());
    static final ShareWith OF_TASK_LISTS =
            new ShareWith("TaskRights", EnumSet.complementOf(EnumSet.of(Right.READ_FREE_BUSY)), "mayAdmin");

    private final String objectName;
    private final Set<Right> offered;
    private final String nameOfShare;

    private ShareWith(String objectName, Set<Right> offered, String nameOfShare) {
        this.objectName = objectName;
        this.offered = offered;
        this.nameOfShare = nameOfShare;
    }

    String name(Right right) {
        return right == Right.SHARE ? nameOfShare : right.propertyName();
    }

    /** The CalendarRights or TaskRights object. */
    ObjectNode toJson(Rights rights) {
        ObjectNode json = Json.object();
        offered.forEach(right -> json.put(name(right), rights.has(right)));
        return json;
    }

    /** The grants of a stored collection; none if it does not exist. */
    Map<Id, Rights> of(@Nullable ObjectNode collection) {
        Map<Id, Rights> grants = new LinkedHashMap<>();
        if (collection != null) {
            collection.path(PROPERTY).forEachEntry((id, rights) -> grants.put(new Id(id), granted(rights)));
        }
        return grants;
    }

    JsonNode toJson(Map<Id, Rights> grants) {
        ObjectNode json = Json.object();
        grants.forEach((id, rights) -> json.set(id.value(), toJson(rights)));
        return Json.orNull(json);
    }

    /** The principals whose entry differs. */
    static Set<Id> differing(Map<Id, Rights> before, Map<Id, Rights> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(id -> !Objects.equals(before.get(id), after.get(id)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The grants that a client asks for. They are of use only if no violation was added. */
    Map<Id, Rights> check(
            JsonNode wanted, Map<Id, Rights> before, Id accountId, Principals principals, List<Violation> violations) {
        Map<Id, Rights> grants = new LinkedHashMap<>();
        if (wanted.isObject() && wanted.size() > MAX_PRINCIPALS) {
            violations.add(Violation.of(PROPERTY, "must have at most " + MAX_PRINCIPALS + " principals; use a group"));
            return grants;
        }
        wanted.forEachEntry((key, rights) -> {
            Pointer at = Pointer.of(PROPERTY, key);
            if (!Id.isValid(key)) {
                violations.add(new Violation(at, "must be the id of a principal"));
            } else if (key.equals(accountId.value())) {
                violations.add(new Violation(at, "is the account's owner, who has every right already"));
            } else {
                grants.put(new Id(key), check(rights, at, violations));
            }
        });
        List<Id> added =
                grants.keySet().stream().filter(id -> !before.containsKey(id)).toList();
        Set<Id> existing = principals.pin(added);
        added.stream()
                .filter(id -> !existing.contains(id))
                .forEach(id -> violations.add(
                        new Violation(Pointer.of(PROPERTY, id.value()), "must be the id of a principal")));
        return grants;
    }

    /** Section 4.3: nobody gives a right that they lack, though they may leave or take away one that others have. */
    void requireHeld(Rights own, Map<Id, Rights> before, Map<Id, Rights> after) {
        after.forEach((id, rights) -> {
            for (Right right : rights.granted()) {
                if (!own.has(right) && !before.getOrDefault(id, Rights.NONE).has(right)) {
                    throw SetError.Type.FORBIDDEN.because("You cannot give " + name(right) + ", as you do not have it");
                }
            }
        });
    }

    /** A right that is left out is false, unless mayWriteAll includes it. */
    private Rights check(JsonNode json, Pointer at, List<Violation> violations) {
        if (!json.isObject()) {
            violations.add(new Violation(at, "must be a " + objectName + " object"));
        }
        json.forEachEntry((name, value) -> {
            if (offered.stream().map(this::name).noneMatch(name::equals)) {
                violations.add(new Violation(at.child(name), "is not a right"));
            } else if (!value.isBoolean()) {
                violations.add(new Violation(at.child(name), "must be true or false"));
            }
        });
        Set<Right> rights = new HashSet<>(granted(json).granted());
        if (rights.contains(Right.WRITE_ALL)) {
            for (Right right : PART_OF_WRITE_ALL) {
                if (rights.add(right) && json.has(right.propertyName())) {
                    violations.add(new Violation(at.child(right.propertyName()), "must be true, as mayWriteAll is"));
                }
            }
        }
        return new Rights(rights);
    }

    private Rights granted(JsonNode json) {
        return new Rights(offered.stream()
                .filter(right -> json.path(name(right)).booleanValue(false))
                .collect(Collectors.toSet()));
    }
}
