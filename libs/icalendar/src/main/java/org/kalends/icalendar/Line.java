package org.kalends.icalendar;

import java.util.LinkedHashMap;
import java.util.List;

/** A property that is being written. */
final class Line {
    private final Property property;

    /** @param value as it is to stand in the file */
    Line(String name, String value) {
        property = new Property(name, new LinkedHashMap<>(), value, 0);
    }

    Property property() {
        return property;
    }

    /** Sets a parameter, unless the value is empty. */
    Line with(String name, String value) {
        return value.isEmpty() ? this : with(name, List.of(value));
    }

    Line with(String name, List<String> values) {
        if (!values.isEmpty()) {
            property.parameters().put(name, values);
        }
        return this;
    }
}
