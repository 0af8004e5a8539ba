package org.kalends.jscalendar.validation;

import org.kalends.json.Violation;

/** The type A[B]: an object whose keys have one form and whose values have one type. */
final class MapType extends MembersType {
    private final Form keys;
    private final Type values;

    MapType(Form keys, Type values) {
        this.keys = keys;
        this.values = values;
    }

    static MapType byId(Type values) {
        return new MapType(Types.ID, values);
    }

    static MapType setOf(Form keys) {
        return new MapType(keys, Types.TRUE);
    }

    MapType notEmpty() {
        addRule(Rule.that(map -> map.size() > 0, "must be omitted rather than empty"));
        return this;
    }

    @Override
    Type typeOf(String key) {
        if (keys.accepts().test(key)) {
            return values;
        }
        return (value, at, found) -> {
            found.add(new Violation(at, "has a key that is not " + keys.description()));
            values.check(value, at, found);
        };
    }
}
