package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Pointer;

/**
 * One try at converting a component. It remembers which property or parameter each value came from, so that when the
 * validator refuses a value, the next try can leave just that one unconverted. The rules of what is valid thus stay in
 * one place.
 */
final class Attempt {
    /** A property's value or, if one is named, one of its parameters. */
    record Element(Property property, @Nullable String parameter) {
        @Override
        public String toString() {
            return parameter == null ? property.name() : parameter + " of " + property.name();
        }
    }

    private final Set<Element> refused;
    private final Map<Pointer, List<Element>> origins = new HashMap<>();
    private final Report report = new Report();

    Attempt(Set<Element> refused) {
        this.refused = refused;
    }

    Report report() {
        return report;
    }

    boolean allows(Element element) {
        return !refused.contains(element);
    }

    void record(Pointer path, Element element) {
        origins.computeIfAbsent(path, unused -> new ArrayList<>(1)).add(element);
    }

    /** The JSPROP properties that were applied. */
    List<Element> extensions() {
        return origins.values().stream()
                .flatMap(List::stream)
                .filter(element -> element.property().name().equals("JSPROP"))
                .toList();
    }

    /** What the value at this path came from, or else the nearest value that holds it. */
    List<Element> originOf(Pointer path) {
        for (int length = path.tokens().size(); length > 0; length--) {
            List<Element> origin = origins.get(new Pointer(path.tokens().subList(0, length)));
            if (origin != null) {
                return origin;
            }
        }
        return List.of();
    }
}
