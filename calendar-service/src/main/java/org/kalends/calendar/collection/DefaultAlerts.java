package org.kalends.calendar.collection;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** Checks one user's default alerts in an account's collections, for the length of one /set. */
final class DefaultAlerts {
    static final String WITH_TIME = "defaultAlertsWithTime";
    static final String WITHOUT_TIME = "defaultAlertsWithoutTime";
    static final List<String> PROPERTIES = List.of(WITH_TIME, WITHOUT_TIME);

    private final Supplier<Stream<ObjectNode>> collections;

    /** The alert ids in the account. Only a call that adds one needs them, so they are read on first use. */
    private @Nullable Set<String> taken;

    DefaultAlerts(Supplier<Stream<ObjectNode>> collections) {
        this.collections = collections;
    }

    void check(ObjectNode before, ObjectNode after, List<Violation> violations) {
        Set<String> own = ids(before);
        Set<String> seen = new HashSet<>();
        for (String property : PROPERTIES) {
            after.path(property).forEachEntry((id, alert) -> {
                Pointer at = Pointer.of(property, id);
                if (!Id.isValid(id)) {
                    violations.add(new Violation(at, "must have an Id as its key"));
                } else if (!seen.add(id) || (!own.contains(id) && taken().contains(id))) {
                    violations.add(new Violation(at, "must have an id that no other default alert in the account has"));
                }
                violations.addAll(EventValidator.alert(alert, at));
                if ("AbsoluteTrigger".equals(alert.at("/trigger/@type").stringValue(null))) {
                    violations.add(new Violation(at.child("trigger"), "must not be an AbsoluteTrigger"));
                }
            });
        }
    }

    /** Notes that a collection has changed. */
    void replace(ObjectNode before, ObjectNode after) {
        if (taken != null) {
            taken.removeAll(ids(before));
            taken.addAll(ids(after));
        }
    }

    private Set<String> taken() {
        if (taken == null) {
            taken = collections
                    .get()
                    .flatMap(collection -> ids(collection).stream())
                    .collect(Collectors.toCollection(HashSet::new));
        }
        return taken;
    }

    private static Set<String> ids(ObjectNode collection) {
        return PROPERTIES.stream()
                .flatMap(property -> collection.path(property).propertyNames().stream())
                .collect(Collectors.toSet());
    }
}
