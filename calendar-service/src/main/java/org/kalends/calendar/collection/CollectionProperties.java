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

/** The properties of one kind of collection: their defaults, their rules, and who may set each. */
final class CollectionProperties {
    static final String WORKFLOW_STATUSES = "workflowStatuses";

    private static final String AVAILABILITY = "includeInAvailability";
    private static final int MAX_NAME_OCTETS = 255;
    private static final Pattern RGB = Pattern.compile("#(\\p{XDigit}{3}){1,2}");
    private static final JsonNode NULL = NullNode.getInstance();
    private static final String COLOR = "a CSS colour name, #rgb or #rrggbb";

    private static final List<Rule> COMMON = List.of(
            new Rule(
                    "name",
                    Setter.EACH_USER,
                    NULL,
                    "must be a string of 1 to 255 octets",
                    CollectionProperties::isName),
            optional("description", Setter.OWNER, "must be a string", JsonNode::isString),
            optional("color", Setter.EACH_USER, "must be " + COLOR, CollectionProperties::isColor),
            new Rule(
                    "sortOrder",
                    Setter.EACH_USER,
                    Json.object().numberNode(0),
                    "must be an integer from 0 to 2147483647",
                    value -> Json.safeInteger(value).stream()
                            .anyMatch(order -> order >= 0 && order <= Integer.MAX_VALUE)),
            flag("isSubscribed"),
            optional(DefaultAlerts.WITH_TIME, Setter.EACH_USER, "must map ids to Alert objects", JsonNode::isObject),
            optional(DefaultAlerts.WITHOUT_TIME, Setter.EACH_USER, "must map ids to Alert objects", JsonNode::isObject),
            optional(
                    "timeZone",
                    Setter.EACH_USER,
                    "must be an IANA time zone",
                    text(zone -> Zone.of(zone).isPresent())),
            optional(ShareWith.PROPERTY, Setter.ADMIN, "must map principal ids to their rights", JsonNode::isObject));

    static final CollectionProperties OF_CALENDARS = new CollectionProperties(
            Set.of("id", "isDefault", "myRights"),
            flag("isVisible"),
            new Rule(
                    AVAILABILITY,
                    Setter.EACH_USER,
                    StringNode.valueOf("all"),
                    "must be all, attending or none",
                    text(Set.of("all", "attending", "none")::contains)));

    static final CollectionProperties OF_TASK_LISTS = new CollectionProperties(
            Set.of("id", "myRights"),
            optional(
                    Roles.PROPERTY,
                    Setter.ADMIN,
                    "must be inbox, trash or null",
                    text(Set.of(Roles.INBOX, "trash")::contains)),
            colors("keywordColors"),
            colors("categoryColors"),
            new Rule(
                    WORKFLOW_STATUSES,
                    Setter.ADMIN,
                    Json.MAPPER.valueToTree(
                            List.of("completed", "failed", "in-process", "needs-action", "cancelled", "pending")),
                    "must be a list of different strings, each of 1 to 255 octets",
                    value -> value.isArray()
                            && value.valueStream()
                                            .filter(CollectionProperties::isName)
                                            .distinct()
                                            .count()
                                    == value.size()));

    /** Who sets a property. The owner is an admin too. */
    enum Setter {
        EACH_USER,
        ADMIN,
        OWNER
    }

    private record Rule(String name, Setter setter, JsonNode byDefault, String reason, Predicate<JsonNode> allows) {}

    private final Set<String> serverSet;
    private final List<Rule> rules;
    private final Set<String> all;

    private CollectionProperties(Set<String> serverSet, Rule... own) {
        this.serverSet = serverSet;
        this.rules = Stream.concat(COMMON.stream(), Stream.of(own)).toList();
        this.all = Stream.concat(serverSet.stream(), rules.stream().map(Rule::name))
                .collect(Collectors.toUnmodifiableSet());
    }

    Set<String> all() {
        return all;
    }

    Set<String> serverSet() {
        return serverSet;
    }

    List<String> setBy(Setter setter) {
        return rules.stream()
                .filter(rule -> rule.setter() == setter)
                .map(Rule::name)
                .toList();
    }

    /** Every property that a client can set, with defaults filled in. It is of use only if no violation was added. */
    ObjectNode complete(ObjectNode wanted, List<Violation> violations) {
        ObjectNode collection = Json.object();
        for (Rule rule : rules) {
            JsonNode value = wanted.hasNonNull(rule.name())
                    ? wanted.path(rule.name())
                    : rule.byDefault().deepCopy();
            if (!rule.allows().test(value)) {
                violations.add(Violation.of(rule.name(), rule.reason()));
            }
            collection.set(rule.name(), value);
        }
        // A typed client cannot read 1.0 as an integer.
        Json.safeInteger(collection.path("sortOrder")).ifPresent(order -> collection.put("sortOrder", order));
        return collection;
    }

    /** The per-user properties that a sharee does not inherit from the owner, as they are at first. */
    ObjectNode shareeDefaults() {
        return Json.object()
                .put("sortOrder", 0)
                .put("isSubscribed", false)
                .put("isVisible", true)
                .put(AVAILABILITY, "none")
                .putNull(DefaultAlerts.WITH_TIME)
                .putNull(DefaultAlerts.WITHOUT_TIME)
                .retain(all);
    }

    /** A task list is never part of anyone's availability. */
    static DirectoryEntity.UserSettings toDirectory(ObjectNode properties) {
        ObjectNode own = Json.object().put(AVAILABILITY, "none").setAll(properties);
        DefaultAlerts.PROPERTIES.stream().filter(name -> !own.hasNonNull(name)).forEach(own::putObject);
        return Json.MAPPER.treeToValue(own, DirectoryEntity.UserSettings.class);
    }

    private static boolean isName(JsonNode name) {
        return name.isString()
                && !name.stringValue().isEmpty()
                && name.stringValue().getBytes(UTF_8).length <= MAX_NAME_OCTETS;
    }

    private static boolean isColor(JsonNode color) {
        return color.isString()
                && (Colors.isCssName(color.stringValue())
                        || RGB.matcher(color.stringValue()).matches());
    }

    private static Rule flag(String name) {
        return new Rule(name, Setter.EACH_USER, BooleanNode.TRUE, "must be true or false", JsonNode::isBoolean);
    }

    private static Rule colors(String name) {
        return optional(
                name,
                Setter.ADMIN,
                "must map each name to " + COLOR,
                value -> value.isObject() && value.valueStream().allMatch(CollectionProperties::isColor));
    }

    private static Rule optional(String name, Setter setter, String reason, Predicate<JsonNode> allows) {
        return new Rule(name, setter, NULL, reason, allows.or(JsonNode::isNull));
    }

    private static Predicate<JsonNode> text(Predicate<String> allows) {
        return value -> value.isString() && allows.test(value.stringValue());
    }
}
