package org.kalends.jscalendar.validation;

import java.util.List;
import java.util.function.Predicate;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;

/** A condition across the members of an object. It runs again for each override that reaches the object. */
interface Rule {
    void check(Patched object, Pointer at, List<Violation> found);

    /** Blames a property unless the object meets the condition. */
    static Rule that(Predicate<Patched> condition, String property, String reason) {
        return (object, at, found) -> {
            if (!condition.test(object)) {
                found.add(new Violation(at.child(property), reason));
            }
        };
    }

    /** Blames the object itself unless it meets the condition. */
    static Rule that(Predicate<Patched> condition, String reason) {
        return (object, at, found) -> {
            if (!condition.test(object)) {
                found.add(new Violation(at, reason));
            }
        };
    }

    static Rule needs(String property, String needed) {
        return that(object -> !object.has(property) || object.has(needed), property, "needs " + needed + " to be set");
    }
}
