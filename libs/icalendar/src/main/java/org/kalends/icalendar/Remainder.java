package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kalends.json.IJson;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The patch from what an object's components convert to, to the object that was written. It holds what JSPROP cannot,
 * as that may only add: that a property was absent, or spelt in another way. It carries a digest of the components, and
 * is passed over once another program has changed them, so that it never undoes an edit.
 */
final class Remainder {
    static final String NAME = "X-KALENDS-JSPATCH";

    private static final String DIGEST = "X-DIGEST";
    /** Says that nested objects lose their optional {@code @type} first, which spares listing each. */
    private static final String UNTYPED = "X-UNTYPED";

    /** Within what a server accepts, with a request round it. */
    private static final int MAX_DEPTH = 56;

    private static final IJson PARSER = new IJson(MAX_DEPTH);

    private Remainder() {}

    /**
     * Empty if the two are the same.
     *
     * @param components as a reader finds them
     */
    static Optional<Property> between(ObjectNode read, ObjectNode written, List<Component> components) {
        ObjectNode typed = patch(read, written);
        if (typed.isEmpty()) {
            return Optional.empty();
        }
        String text = Escapes.json(typed);
        String untyped = Escapes.json(patch(untyped(read), written));
        boolean shorter = untyped.length() < text.length();
        return Optional.of(new Line(NAME, shorter ? untyped : text)
                .with(DIGEST, digest(components))
                .with(UNTYPED, shorter ? "TRUE" : "")
                .property());
    }

    private static ObjectNode patch(ObjectNode read, ObjectNode written) {
        ObjectNode patch = Json.object();
        Patch.diff(read, written).entries().forEach((pointer, value) -> {
            if (isAllowed(pointer, value)) {
                patch.set(pointer.toString(), value);
            }
        });
        return patch;
    }

    private static boolean isAllowed(Pointer pointer, JsonNode value) {
        return !JsProps.NOT_CONTENT.contains(pointer.first())
                && Encodings.isStorable(pointer.toString())
                && JsProps.isStorable(value)
                && pointer.tokens().size() + depth(value) <= MAX_DEPTH;
    }

    private static int depth(JsonNode value) {
        return value.isContainer()
                ? 1 + value.valueStream().mapToInt(Remainder::depth).max().orElse(0)
                : 0;
    }

    /** The object as it was before it was written, if its main component says how. It is valid if the given one is. */
    static ObjectNode apply(ObjectNode read, Component main, List<Component> components, Report report) {
        Property property = main.first(NAME).orElse(null);
        if (property == null || !property.has(DIGEST, digest(components))) {
            return read;
        }
        Kind kind = Kind.of(read);
        Optional<ObjectNode> restored = patched(property.has(UNTYPED, "TRUE") ? untyped(read) : read, property.text())
                .filter(object -> kind.validate(object).isEmpty())
                .filter(object -> Escapes.uid(object.path("uid").asString())
                        .equals(read.path("uid").asString()));
        if (restored.isEmpty()) {
            report.repair(property.line(), "An invalid " + NAME + " was ignored");
        }
        return restored.orElse(read);
    }

    private static Optional<ObjectNode> patched(ObjectNode object, String text) {
        try {
            return Optional.of(PARSER.parse(text.getBytes(UTF_8)))
                    .filter(JsonNode::isObject)
                    .map(json -> Patch.parse((ObjectNode) json))
                    .filter(patch -> patch.entries().entrySet().stream()
                            .allMatch(entry -> isAllowed(entry.getKey(), entry.getValue())))
                    .map(patch -> patch.applyTo(object, Patch.Dialect.JMAP));
        } catch (IJson.NotIJsonException | InvalidPatchException e) {
            return Optional.empty();
        }
    }

    private static ObjectNode untyped(ObjectNode object) {
        ObjectNode copy = object.deepCopy();
        copy.forEach(Remainder::removeTypes);
        return copy;
    }

    private static void removeTypes(JsonNode value) {
        if (value instanceof ObjectNode object) {
            object.remove("@type");
        }
        value.forEach(Remainder::removeTypes);
    }

    /** The same in whatever order a program has put the lines. */
    private static String digest(List<Component> components) {
        return Keys.derive(components.stream()
                .map(component -> component.properties().stream()
                        .filter(property -> !property.name().equals(NAME))
                        .map(Property::toString)
                        .sorted()
                        .collect(Collectors.joining("\n", component.name(), digest(component.components()))))
                .sorted()
                .collect(Collectors.joining("\n")));
    }
}
