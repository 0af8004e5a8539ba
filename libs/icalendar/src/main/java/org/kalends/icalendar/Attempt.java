package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;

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

    private static final int MAX_ATTEMPTS = 8;

    private final Set<Element> refused;
    private final Map<Pointer, List<Element>> origins = new HashMap<>();
    private final Report report = new Report();

    private Attempt(Set<Element> refused) {
        this.refused = refused;
    }

    /**
     * Gives the result of the first conversion that leaves its target valid.
     *
     * @param unconverted properties to keep as they are
     */
    static <T> T untilValid(
            Component component, Kind kind, List<Property> unconverted, Report report, Function<Target, T> conversion) {
        Set<Element> refused = new HashSet<>();
        unconverted.forEach(property -> refused.add(new Element(property, null)));
        for (int attempts = 1; ; attempts++) {
            Attempt attempt = new Attempt(refused);
            Target target = new Target(component, Target.typed(kind.type()), Pointer.ROOT, attempt);
            T result = conversion.apply(target);
            target.finish();
            List<Violation> violations = kind.validate(target.json());
            if (violations.isEmpty()) {
                report.addAll(attempt.report);
                return result;
            }
            List<Element> culprits = violations.stream()
                    .flatMap(violation -> attempt.originOf(violation.path()).stream())
                    .toList();
            // An extension can also make a value invalid that it does not set itself.
            List<Element> next = culprits.isEmpty() ? attempt.extensions() : culprits;
            if (attempts == MAX_ATTEMPTS || !refused.addAll(next)) {
                throw kind.invalid(violations.get(0));
            }
            next.forEach(
                    element -> report.repair(element.property().line(), Target.invalidMessage(element.toString())));
        }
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
    private List<Element> extensions() {
        return origins.values().stream()
                .flatMap(List::stream)
                .filter(element -> element.property().name().equals("JSPROP"))
                .toList();
    }

    /** What the value at this path came from, or else the nearest value that holds it. */
    private List<Element> originOf(Pointer path) {
        for (int length = path.tokens().size(); length > 0; length--) {
            List<Element> origin = origins.get(new Pointer(path.tokens().subList(0, length)));
            if (origin != null) {
                return origin;
            }
        }
        return List.of();
    }
}
