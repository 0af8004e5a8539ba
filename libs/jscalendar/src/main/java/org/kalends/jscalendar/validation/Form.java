package org.kalends.jscalendar.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;

/**
 * A kind of string, for values and for keys.
 *
 * @param description completes "must be"
 */
record Form(String description, Predicate<String> accepts) implements Type {
    static Form oneOf(String... values) {
        return new Form((values.length > 1 ? "one of " : "") + String.join(", ", values), Set.of(values)::contains);
    }

    /** One of these, or a vendor-specific value. */
    static Form extensible(String... values) {
        Form known = oneOf(values);
        return new Form(
                known.description + ", or a vendor's value such as example.com:value",
                known.accepts.or(Syntax::isVendorExtension));
    }

    /** Any value but one that differs only in case from one of these. */
    static Form open(String... values) {
        return new Form(
                "one of " + String.join(", ", values) + " in lower case, or some other word",
                text -> !text.isEmpty()
                        && Arrays.stream(values)
                                .noneMatch(value -> value.equalsIgnoreCase(text) && !value.equals(text)));
    }

    @Override
    public void check(JsonNode value, Pointer at, List<Violation> found) {
        if (!value.isString() || !accepts.test(value.stringValue())) {
            found.add(new Violation(at, "must be " + description));
        }
    }
}
