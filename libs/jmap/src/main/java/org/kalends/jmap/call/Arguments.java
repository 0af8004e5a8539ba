package org.kalends.jmap.call;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.kalends.jmap.MethodError;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Typed access to a call's arguments. A missing, mistyped or unknown one is {@code invalidArguments}, by name. */
public final class Arguments {
    private final ObjectNode json;
    private final Set<String> read = new HashSet<>();

    public Arguments(ObjectNode json) {
        this.json = json;
    }

    /** The argument as converted, or empty if it is null or absent. {@code expected} completes "must be". */
    public <T> Optional<T> value(String name, String expected, Function<JsonNode, Optional<T>> convert) {
        read.add(name);
        if (!json.hasNonNull(name)) {
            return Optional.empty();
        }
        return Optional.of(convert.apply(json.path(name))
                .orElseThrow(() -> MethodError.invalidArguments(name + " must be " + expected)));
    }

    /** A string argument with a syntax of its own. */
    public <T> Optional<T> parsed(String name, String expected, Function<String, Optional<T>> parse) {
        return value(name, expected, node -> text(node).flatMap(parse));
    }

    public Optional<String> string(String name) {
        return value(name, "a string without NUL", Arguments::text);
    }

    public Optional<Id> id(String name) {
        return parsed(name, "an Id", Id::parse);
    }

    public Optional<Reference> reference(String name) {
        return parsed(name, "an Id, or # and a creation id", Reference::parse);
    }

    public Id accountId() {
        return id("accountId").orElseThrow(() -> missing("accountId"));
    }

    public boolean flag(String name, boolean byDefault) {
        return value(
                        name,
                        "true or false",
                        node -> node.isBoolean() ? Optional.of(node.booleanValue()) : Optional.empty())
                .orElse(byDefault);
    }

    public Optional<Long> integer(String name) {
        return value(name, "an integer", node -> integer(node, Long.MIN_VALUE));
    }

    public Optional<Long> integerFrom(String name, long minimum) {
        return value(name, "an integer of at least " + minimum, node -> integer(node, minimum));
    }

    public Optional<ObjectNode> object(String name) {
        return value(name, "an object", Arguments::object);
    }

    public Optional<List<ObjectNode>> objects(String name) {
        return list(name, "objects", Arguments::object);
    }

    public Optional<List<String>> strings(String name) {
        return list(name, "strings", Arguments::text);
    }

    public Optional<List<Id>> ids(String name) {
        return list(name, "Ids", node -> text(node).flatMap(Id::parse));
    }

    public Optional<List<Reference>> references(String name) {
        return list(name, "Ids", node -> text(node).flatMap(Reference::parse));
    }

    /** All of them, in an object that is fresh at its top level. */
    public ObjectNode toJson() {
        return Json.object().setAll(json);
    }

    /** The names that were given and that nothing has read. */
    public List<String> unread() {
        return json.propertyNames().stream()
                .filter(name -> !read.contains(name))
                .toList();
    }

    /** To call once every argument has been read, and before anything is changed. */
    public void refuseUnknown() {
        List<String> unknown = unread();
        if (!unknown.isEmpty()) {
            throw MethodError.invalidArguments("Unknown argument " + unknown.get(0));
        }
    }

    public static MethodError missing(String name) {
        return MethodError.invalidArguments(name + " is required");
    }

    private <T> Optional<List<T>> list(String name, String elements, Function<JsonNode, Optional<T>> convert) {
        return value(name, "an array of " + elements, node -> {
            List<T> list = node.valueStream()
                    .map(convert)
                    .filter(Optional::isPresent)
                    .map(Optional::get)
                    .toList();
            return node.isArray() && list.size() == node.size() ? Optional.of(list) : Optional.empty();
        });
    }

    /** No store can hold or look for a NUL, so it stops here. */
    private static Optional<String> text(JsonNode node) {
        return node.isString() && node.stringValue().indexOf(0) < 0
                ? Optional.of(node.stringValue())
                : Optional.empty();
    }

    private static Optional<ObjectNode> object(JsonNode node) {
        return node instanceof ObjectNode object ? Optional.of(object) : Optional.empty();
    }

    private static Optional<Long> integer(JsonNode node, long minimum) {
        return Json.safeInteger(node).stream()
                .filter(value -> value >= minimum)
                .boxed()
                .findFirst();
    }
}
