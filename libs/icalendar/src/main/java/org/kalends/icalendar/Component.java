package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What lies between a BEGIN and its END. The name is in upper case. */
public final class Component {
    /** The heap that one takes without its properties. */
    static final int OCTETS = 200;

    private final String name;
    private final int line;
    private final List<Property> properties = new ArrayList<>();
    private final List<Component> components = new ArrayList<>();
    private @Nullable String defect;

    public Component(String name, int line) {
        this.name = name;
        this.line = line;
    }

    public String name() {
        return name;
    }

    int line() {
        return line;
    }

    public List<Property> properties() {
        return properties;
    }

    public List<Component> components() {
        return components;
    }

    public List<Property> all(String property) {
        return properties.stream().filter(p -> p.name().equals(property)).toList();
    }

    /** The first such property that has a value. */
    public Optional<Property> first(String property) {
        for (Property candidate : properties) {
            if (candidate.name().equals(property) && !candidate.value().isBlank()) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    public Optional<String> text(String property) {
        return first(property).map(found -> found.text().strip());
    }

    /** Roughly the heap that a content line takes once it is parsed. Each semicolon or comma may begin another object. */
    static long footprint(String line) {
        long octets = 110L + line.length();
        for (int i = 0; i < line.length(); i++) {
            octets += line.charAt(i) == ';' ? 100 : line.charAt(i) == ',' ? 40 : 0;
        }
        return octets;
    }

    /** Roughly the heap that converting it takes. */
    long footprintAsJson() {
        long octets = OCTETS;
        for (Property property : properties) {
            octets += 4 * footprint(property.value())
                    + 200L * property.parameters().size();
        }
        for (Component inner : components) {
            octets += inner.footprintAsJson();
        }
        return octets;
    }

    /** Why part of this component is missing, if it is. */
    Optional<String> defect() {
        return Optional.ofNullable(defect);
    }

    void markDefect(String reason) {
        defect = reason;
    }

    /** Everything that the component says, however it was folded and whenever it was exported. */
    String content() {
        StringBuilder content = new StringBuilder(name).append('\n');
        properties.stream()
                .filter(property -> !property.name().equals("DTSTAMP"))
                .forEach(property -> content.append(property).append('\n'));
        components.forEach(component -> content.append(component.content()));
        return content.toString();
    }
}
