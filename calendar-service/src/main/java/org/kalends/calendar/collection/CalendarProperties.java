package org.kalends.calendar.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.Colors;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The properties of a calendar that a client can set, with their defaults and their rules. */
final class CalendarProperties {
    static final Set<String> SERVER_SET = Set.of("id", "isDefault", "myRights");

    static final Set<String> PER_USER = Set.of(
            "name",
            "color",
            "sortOrder",
            "isSubscribed",
            "isVisible",
            "timeZone",
            "includeInAvailability",
            DefaultAlerts.WITH_TIME,
            DefaultAlerts.WITHOUT_TIME);

    private static final int MAX_NAME_OCTETS = 255;
    private static final Pattern RGB = Pattern.compile("#(\\p{XDigit}{3}){1,2}");
    private static final JsonNode NULL = NullNode.getInstance();

    private static final List<Rule> RULES = List.of(
            new Rule("name", NULL, "must be a string of 1 to 255 octets", text(CalendarProperties::isName)),
            optional("description", "must be a string", JsonNode::isString),
            optional(
                    "color",
                    "must be a CSS colour name, #rgb or #rrggbb",
                    text(color -> Colors.isCssName(color) || RGB.matcher(color).matches())),
            new Rule(
                    "sortOrder",
                    Json.object().numberNode(0),
                    "must be an integer from 0 to 2147483647",
                    value -> Json.safeInteger(value).stream()
                            .anyMatch(order -> order >= 0 && order <= Integer.MAX_VALUE)),
            new Rule("isSubscribed", BooleanNode.TRUE, "must be true or false", JsonNode::isBoolean),
            new Rule("isVisible", BooleanNode.TRUE, "must be true or false", JsonNode::isBoolean),
            new Rule(
                    "includeInAvailability",
                    StringNode.valueOf("all"),
                    "must be all, attending or none",
                    text(Set.of("all", "attending", "none")::contains)),
            optional(DefaultAlerts.WITH_TIME, "must map ids to Alert objects", JsonNode::isObject),
            optional(DefaultAlerts.WITHOUT_TIME, "must map ids to Alert objects", JsonNode::isObject),
            optional(
                    "timeZone",
                    "must be an IANA time zone",
                    text(zone -> Zone.of(zone).isPresent())),
            optional(ShareWith.PROPERTY, "must map principal ids to CalendarRights objects", JsonNode::isObject));

    static final Set<String> ALL =
            Stream.concat(SERVER_SET.stream(), RULES.stream().map(Rule::name)).collect(Collectors.toUnmodifiableSet());

    private record Rule(String name, JsonNode byDefault, String reason, Predicate<JsonNode> allows) {}

    private CalendarProperties() {}

    /** Every property that a client can set, with defaults filled in. It is of use only if no violation was added. */
    static ObjectNode complete(ObjectNode wanted, List<Violation> violations) {
        ObjectNode calendar = Json.object();
        for (Rule rule : RULES) {
            JsonNode value = wanted.hasNonNull(rule.name()) ? wanted.path(rule.name()) : rule.byDefault();
            if (!rule.allows().test(value)) {
                violations.add(Violation.of(rule.name(), rule.reason()));
            }
            calendar.set(rule.name(), value);
        }
        // A typed client cannot read 1.0 as an integer.
        Json.safeInteger(calendar.path("sortOrder")).ifPresent(order -> calendar.put("sortOrder", order));
        return calendar;
    }

    /** The per-user properties that a sharee does not inherit from the owner, as they are at first. */
    static ObjectNode shareeDefaults() {
        return Json.object()
                .put("sortOrder", 0)
                .put("isSubscribed", false)
                .put("isVisible", true)
                .put("includeInAvailability", "none")
                .putNull(DefaultAlerts.WITH_TIME)
                .putNull(DefaultAlerts.WITHOUT_TIME);
    }

    static DirectoryEntity.UserSettings toDirectory(ObjectNode properties) {
        ObjectNode own = Json.object().setAll(properties);
        DefaultAlerts.PROPERTIES.stream().filter(name -> !own.hasNonNull(name)).forEach(own::putObject);
        return Json.MAPPER.treeToValue(own, DirectoryEntity.UserSettings.class);
    }

    private static boolean isName(String name) {
        return !name.isEmpty() && name.getBytes(UTF_8).length <= MAX_NAME_OCTETS;
    }

    private static Rule optional(String name, String reason, Predicate<JsonNode> allows) {
        return new Rule(name, NULL, reason, allows.or(JsonNode::isNull));
    }

    private static Predicate<JsonNode> text(Predicate<String> allows) {
        return value -> value.isString() && allows.test(value.stringValue());
    }
}
