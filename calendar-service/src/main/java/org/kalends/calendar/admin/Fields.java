package org.kalends.calendar.admin;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.kalends.calendar.principal.Profile;
import org.kalends.json.IJson;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import org.kalends.kit.http.Spool;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the fields of an admin request, and collects every fault by name. A null counts as absent. */
final class Fields {
    private static final int MAX_BODY_OCTETS = 2_000_000;

    private static final IJson PARSER = new IJson(16);

    private final ObjectNode json;
    private final Set<String> known = new HashSet<>();
    private final List<Violation> violations = new ArrayList<>();

    Fields(ObjectNode json) {
        this.json = json;
    }

    static ObjectNode parse(Spool body) throws IOException {
        if (body.size() > MAX_BODY_OCTETS) {
            throw new Refusal(HttpStatus.CONTENT_TOO_LARGE, "The body is larger than " + MAX_BODY_OCTETS + " octets");
        }
        try (InputStream content = body.open()) {
            if (PARSER.parse(content.readAllBytes()) instanceof ObjectNode object) {
                return object;
            }
            throw new Refusal(HttpStatus.BAD_REQUEST, "The body must be a JSON object");
        } catch (IJson.NotIJsonException e) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "The body is not I-JSON: " + e.getMessage());
        }
    }

    /** {@code expected} completes "must be". */
    <T> Optional<T> text(String name, String expected, Function<String, Optional<T>> parse) {
        return given(name).flatMap(value -> convert(Pointer.of(name), value, expected, parse));
    }

    /** A required name for people to read. */
    String name() {
        require("name");
        return text("name", Profile.A_NAME, where(Profile::isName)).orElse("");
    }

    Profile profile() {
        known.addAll(Profile.PROPERTIES);
        return Profile.parse(json, violations);
    }

    Optional<Boolean> flag(String name) {
        Optional<JsonNode> value = given(name);
        if (value.isPresent() && !value.get().isBoolean()) {
            refuse(name, "must be true or false");
        }
        return value.filter(JsonNode::isBoolean).map(JsonNode::booleanValue);
    }

    /** An array of strings, each of which must be as expected. */
    <T> List<T> list(String name, int maxSize, String expected, Function<String, Optional<T>> parse) {
        JsonNode array = given(name).orElseGet(Json::array);
        if (!array.isArray() || array.size() > maxSize) {
            refuse(name, "must be an array of at most " + maxSize + " strings");
            return List.of();
        }
        List<T> list = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            convert(Pointer.of(name, Integer.toString(i)), array.path(i), expected, parse)
                    .ifPresent(list::add);
        }
        return list;
    }

    void require(String name) {
        if (!json.hasNonNull(name)) {
            refuse(name, "is required");
        }
    }

    void refuse(String name, String reason) {
        violations.add(Violation.of(name, reason));
    }

    /** To call once every field has been read. Throws if any is at fault, or unknown. */
    void finish() {
        json.propertyNames().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> refuse(name, "is not a field that can be set"));
        Refusal.check(HttpStatus.BAD_REQUEST, violations);
    }

    static Function<String, Optional<String>> where(Predicate<String> allowed) {
        return text -> Optional.of(text).filter(allowed);
    }

    private Optional<JsonNode> given(String name) {
        known.add(name);
        return json.optional(name).filter(value -> !value.isNull());
    }

    private <T> Optional<T> convert(Pointer at, JsonNode value, String expected, Function<String, Optional<T>> parse) {
        Optional<T> converted = value.isString() ? parse.apply(value.stringValue()) : Optional.empty();
        if (converted.isEmpty()) {
            violations.add(new Violation(at, "must be " + expected));
        }
        return converted;
    }
}
