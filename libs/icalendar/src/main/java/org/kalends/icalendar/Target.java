package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The JSCalendar object that a component converts to. Whatever is not taken ends up in its iCalendar property. */
final class Target {
    static final String ICALENDAR = "iCalendar";
    private static final Set<String> NEVER_KEPT = Set.of("JSID", Remainder.NAME);

    private final Component component;
    private final ObjectNode json;
    private final Pointer path;
    private final Attempt attempt;
    private final Map<Property, Taken> taken = new LinkedHashMap<>();
    private final Set<Component> takenComponents = new HashSet<>();

    Target(Component component, ObjectNode json, Pointer path, Attempt attempt) {
        this.component = component;
        this.json = json;
        this.path = path;
        this.attempt = attempt;
    }

    static ObjectNode typed(String type) {
        return Json.object().put("@type", type);
    }

    Component component() {
        return component;
    }

    ObjectNode json() {
        return json;
    }

    Report report() {
        return attempt.report();
    }

    boolean allows(Property property) {
        return attempt.allows(new Attempt.Element(property, null));
    }

    /** The properties of this name that have a value, and that no earlier attempt found invalid. */
    List<Property> all(String name) {
        List<Property> found = new ArrayList<>();
        for (Property property : component.properties()) {
            if (property.name().equals(name) && !property.value().isBlank() && allows(property)) {
                found.add(property);
            }
        }
        return found;
    }

    Optional<Property> first(String name) {
        return all(name).stream().findFirst();
    }

    List<Component> components(String name) {
        return component.components().stream()
                .filter(inner -> inner.name().equals(name))
                .toList();
    }

    boolean has(String map, String key) {
        return json.path(map).has(key);
    }

    /** The object at this key of a map, which is made if it is not there yet. */
    ObjectNode entry(String map, String key, String type) {
        return json.withObjectProperty(map).withObjectProperty(key).put("@type", type);
    }

    /** Takes a subcomponent, which converts to an entry of a map. The caller finishes the target that it gets. */
    Target enter(Component inner, String map, String key, String type) {
        takenComponents.add(inner);
        return new Target(inner, entry(map, key, type), path.child(map).child(key), attempt);
    }

    /** Converts the first such property, if the reading accepts it. */
    Optional<Taken> convert(String name, String member, Function<Property, Optional<?>> reading) {
        return first(name).flatMap(property -> {
            Optional<Taken> result = reading.apply(property).map(value -> set(property, value, member));
            if (result.isEmpty()) {
                invalid(property);
            }
            return result;
        });
    }

    Optional<Taken> convertText(String name, String member) {
        return convert(name, member, property -> Optional.of(property.text()));
    }

    void convertTimestamp(String name, String member) {
        convert(name, member, property -> DateValue.of(property).map(DateValue::asTimestamp));
    }

    void invalid(Property property) {
        report().repair(property.line(), invalidMessage(property.name()));
    }

    static String invalidMessage(String what) {
        return "An invalid " + what + " was kept unconverted";
    }

    /** Sets the value at a path within this object as what the property converts to. */
    Taken set(Property property, Object value, String... at) {
        Pointer pointer = Pointer.of(at);
        put(new Attempt.Element(property, null), pointer, value);
        return take(property, pointer);
    }

    /** Marks a property as converted to the value at this path. */
    Taken take(Property property, Pointer at) {
        return taken.computeIfAbsent(property, unused -> new Taken(property, at));
    }

    /** Makes a property answer for the value at this path, if the validator refuses it. */
    void blame(Property property, Pointer at) {
        attempt.record(absolute(at), new Attempt.Element(property, null));
    }

    private void put(Attempt.Element origin, Pointer at, Object value) {
        ObjectNode parent = json;
        for (String token : at.tokens().subList(0, at.tokens().size() - 1)) {
            parent = parent.withObjectProperty(token);
        }
        parent.set(at.last(), node(value));
        attempt.record(absolute(at), origin);
    }

    private static JsonNode node(Object value) {
        if (value instanceof String text) {
            return StringNode.valueOf(text);
        }
        return value instanceof JsonNode node ? node : Json.MAPPER.valueToTree(value);
    }

    private Pointer absolute(Pointer at) {
        return path.tokens().isEmpty()
                ? at
                : new Pointer(Stream.concat(path.tokens().stream(), at.tokens().stream())
                        .toList());
    }

    /** Applies the JSPROP properties, and keeps everything that was not taken. */
    void finish() {
        JsProps.apply(this);
        ObjectNode kept = Json.object();
        taken.values().forEach(property -> property.describeIn(kept));
        for (Property property : component.properties()) {
            if (!taken.containsKey(property)
                    && !NEVER_KEPT.contains(property.name())
                    && !isEmptyAndStandard(property)) {
                kept.withArrayProperty("properties").add(JCal.property(property));
            }
        }
        for (Component inner : component.components()) {
            if (!takenComponents.contains(inner)) {
                kept.withArrayProperty("components").add(JCal.component(inner));
            }
        }
        // A location or a participant may also come from a property, so the component's name is worth keeping alone.
        if (!kept.isEmpty() || Set.of("VLOCATION", "PARTICIPANT").contains(component.name())) {
            json.set(
                    ICALENDAR,
                    typed("ICalComponent")
                            .put("name", JCal.lower(component.name()))
                            .setAll(kept));
        }
    }

    private static boolean isEmptyAndStandard(Property property) {
        return property.value().isBlank()
                && property.parameters().isEmpty()
                && !property.name().startsWith("X-");
    }

    /** A converted property. Its parameters are converted next; those that are left over are kept. */
    final class Taken {
        private final Property property;
        private final Pointer at;
        private final Set<String> converted = new HashSet<>(Set.of("VALUE", "JSID"));
        private boolean named;
        private @Nullable String valueType;

        private Taken(Property property, Pointer at) {
            this.property = property;
            this.at = at;
        }

        /** Converts a parameter to a sibling of the property's own value, unless that is set already. */
        Taken parameter(String name, String member, Function<String, Optional<?>> reading) {
            if (!property.parameters().containsKey(name)) {
                return this;
            }
            List<String> tokens = new ArrayList<>(at.tokens());
            tokens.set(tokens.size() - 1, member);
            return parameter(name, new Pointer(tokens), reading);
        }

        Taken parameter(String name, Pointer to, Function<String, Optional<?>> reading) {
            Attempt.Element element = new Attempt.Element(property, name);
            property.parameter(name)
                    .filter(text -> attempt.allows(element))
                    .flatMap(reading)
                    .ifPresent(value -> {
                        JsonNode existing = to.valueIn(json);
                        if (existing == null || existing.equals(node(value))) {
                            put(element, to, value);
                            converted.add(name);
                        }
                    });
            return this;
        }

        Taken text(String name, String member) {
            return parameter(name, member, Optional::of);
        }

        /** Converts a parameter's values to a set, if the reading accepts them all. */
        Taken set(String name, String member, Function<String, Optional<String>> reading) {
            return parameter(name, member, unused -> setOf(name, reading));
        }

        Optional<ObjectNode> setOf(String name, Function<String, Optional<String>> reading) {
            ObjectNode set = Json.object();
            for (String value : property.parameters().getOrDefault(name, List.of())) {
                Optional<String> key = reading.apply(value.strip());
                if (key.isEmpty()) {
                    return Optional.empty();
                }
                set.put(key.get(), true);
            }
            return Optional.of(set);
        }

        /** Marks parameters whose meaning the converted value already has. */
        Taken implies(String... names) {
            converted.addAll(List.of(names));
            return this;
        }

        /** Records the property's name even if no parameter is left over, as another could give the same value. */
        void named() {
            named = true;
        }

        void named(String type) {
            named = true;
            valueType = type;
        }

        private void describeIn(ObjectNode kept) {
            if (!named && converted.containsAll(property.parameters().keySet())) {
                return;
            }
            ObjectNode description = typed("ICalProperty").put("name", JCal.lower(property.name()));
            if (valueType != null) {
                description.put("valueType", valueType);
            }
            ObjectNode parameters = JCal.parameters(property, converted);
            if (!parameters.isEmpty()) {
                description.set("parameters", parameters);
            }
            kept.withObjectProperty("convertedProperties").putIfAbsent(at.toString(), description);
        }
    }
}
