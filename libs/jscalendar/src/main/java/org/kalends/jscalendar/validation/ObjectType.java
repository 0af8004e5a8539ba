package org.kalends.jscalendar.validation;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** A JSCalendar object type. It is described once, while its class loads, and never changed after that. */
final class ObjectType extends MembersType {
    private static final Type MALFORMED =
            Types.refused("is not a property name: use lower camel case, or a vendor's name such as example.com:name");

    private final Map<String, Type> properties = new HashMap<>();
    private final Map<String, JsonNode> defaults = new HashMap<>();
    private final Map<String, Type> refused = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();

    ObjectType(String name) {
        optional("@type", Form.oneOf(name));
        refuse("is a reserved name", "extra");
    }

    ObjectType optional(String name, Type type) {
        properties.put(name, type);
        return spelt(name);
    }

    ObjectType optional(String name, Type type, Object defaultValue) {
        defaults.put(name, Json.MAPPER.valueToTree(defaultValue));
        return optional(name, type);
    }

    ObjectType mandatory(String name, Type type) {
        return optional(name, type).rule(Rule.that(object -> object.has(name), name, "is required"));
    }

    ObjectType refuse(String reason, String... names) {
        for (String name : names) {
            refused.put(name, Types.refused(reason));
        }
        return spelt(names);
    }

    /** Refuses these names in any other case. */
    ObjectType spelt(String... names) {
        for (String name : names) {
            spellings.put(name.toLowerCase(Locale.ROOT), name);
        }
        return this;
    }

    ObjectType rule(Rule rule) {
        addRule(rule);
        return this;
    }

    /** Each of the dependent properties may be set only if the needed one is. */
    ObjectType needs(String needed, String... dependents) {
        for (String dependent : dependents) {
            addRule(Rule.needs(dependent, needed));
        }
        return this;
    }

    Set<String> names() {
        return properties.keySet();
    }

    Optional<JsonNode> defaultOf(String name) {
        return Optional.ofNullable(defaults.get(name));
    }

    boolean isWellFormed(String name) {
        return Syntax.isPropertyName(name) && spellingOf(name).equals(name);
    }

    private String spellingOf(String name) {
        return spellings.getOrDefault(name.toLowerCase(Locale.ROOT), name);
    }

    @Override
    Type typeOf(String name) {
        Type known = properties.getOrDefault(name, refused.get(name));
        if (known != null) {
            return known;
        }
        if (!spellingOf(name).equals(name)) {
            return Types.refused("differs only in case from " + spellingOf(name));
        }
        return Syntax.isPropertyName(name) ? Types.ANY : MALFORMED;
    }
}
