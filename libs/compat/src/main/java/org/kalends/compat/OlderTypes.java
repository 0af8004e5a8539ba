package org.kalends.compat;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** CalendarPrincipal and CalendarShareNotification, which draft-04 had before RFC 9670. */
public final class OlderTypes {
    private static final String PREFIX = "Calendar";

    private static final String OBJECT_TYPE = "objectType";

    /** {@code onlyOf} is the {@code objectType} of the records that the older type can express, if they have one. */
    private record Type(
            Set<String> properties,
            UnaryOperator<ObjectNode> downgrade,
            @Nullable String onlyOf) {
        boolean has(JsonNode record) {
            return onlyOf == null || onlyOf.equals(record.path(OBJECT_TYPE).stringValue(null));
        }
    }

    /** By today's name. */
    private static final Map<String, Type> TYPES = Map.of(
            "Principal",
            new Type(
                    Set.of(
                            "id",
                            "name",
                            "description",
                            "email",
                            "type",
                            "timeZone",
                            "mayGetAvailability",
                            "accountId",
                            "account",
                            "sendTo"),
                    OlderTypes::principal,
                    null),
            "ShareNotification",
            new Type(
                    Set.of(
                            "id",
                            "created",
                            "changedBy",
                            "calendarAccountId",
                            "calendarId",
                            "calendarName",
                            "oldRights",
                            "newRights"),
                    OlderTypes::notification,
                    "Calendar"));

    private OlderTypes() {}

    /** Today's name of any data type. */
    public static String today(String typeName) {
        return TYPES.keySet().stream()
                .filter(name -> typeName.equals(PREFIX + name))
                .findFirst()
                .orElse(typeName);
    }

    /** Today's name of a data type, and then any older one. */
    public static List<String> names(String today) {
        return TYPES.containsKey(today) ? List.of(today, PREFIX + today) : List.of(today);
    }

    /** Methods of Principal or ShareNotification, and each again under its older name. */
    public static List<Method> withOlderNames(List<Method> methods) {
        return Stream.concat(methods.stream(), methods.stream().map(OlderTypes::older))
                .toList();
    }

    /** Adds them to the Session of a client of JSCalendar 1.0. No other is told of them. */
    public static void advertise(ObjectNode session, Caller caller) {
        if (caller.client().speaksVersion1()) {
            String uri = Capability.CALENDAR_PRINCIPALS.uri();
            session.withObjectProperty("capabilities").putObject(uri);
            session.withObjectProperty("primaryAccounts")
                    .put(uri, caller.principalId().value());
            session.path("accounts").forEach(OlderTypes::respellAccount);
        }
    }

    private static Method older(Method method) {
        String[] name = method.name().split("/", 2);
        Type type = requireNonNull(TYPES.get(name[0]));
        return new Method(
                PREFIX + method.name(),
                Capability.CALENDAR_PRINCIPALS,
                switch (name[1]) {
                    case "get" -> call -> get(call, method, type);
                    case "query", "queryChanges" -> call -> method.handler().apply(narrowed(call, type));
                    default -> method.handler();
                });
    }

    private static Call narrowed(Call call, Type type) {
        if (type.onlyOf() == null) {
            return call;
        }
        ObjectNode arguments = call.arguments().toJson();
        Optional<JsonNode> asked = arguments.optional("filter").filter(filter -> !filter.isNull());
        ArrayNode conditions =
                arguments.putObject("filter").put("operator", "AND").putArray("conditions");
        conditions.addObject().put(OBJECT_TYPE, type.onlyOf());
        asked.ifPresent(conditions::add);
        return call.with(arguments);
    }

    private static ObjectNode get(Call call, Method core, Type type) {
        Set<String> asked = GetMethod.properties(call.arguments(), type.properties()::contains);
        Set<String> shown = new HashSet<>(asked == null ? type.properties() : asked);
        shown.add("id");
        ObjectNode response =
                core.handler().apply(call.with(call.arguments().toJson().without("properties")));
        boolean byId = call.arguments().toJson().hasNonNull("ids");
        List<JsonNode> found = response.path("list").valueStream().toList();
        ArrayNode list = response.putArray("list");
        for (JsonNode record : found) {
            if (type.has(record)) {
                list.add(type.downgrade().apply(record.asObject()).retain(shown));
            } else if (byId) {
                response.withArrayProperty("notFound").add(record.path("id"));
            }
        }
        return response;
    }

    private static ObjectNode principal(ObjectNode principal) {
        JsonNode calendars = principal.path("capabilities").path(Capability.CALENDARS.uri());
        JsonNode address = calendars.path("calendarAddress");
        principal.path("accounts").forEach(OlderTypes::respellAccount);
        return principal
                .set("mayGetAvailability", calendars.get("mayGetAvailability"))
                .set("accountId", calendars.get("accountId"))
                .set(
                        "account",
                        principal
                                .path("accounts")
                                .get(calendars.path("accountId").stringValue("")))
                .set("sendTo", address.isString() ? Json.object().set("imip", address) : null);
    }

    private static ObjectNode notification(ObjectNode notification) {
        ObjectNode changedBy = notification.withObjectProperty("changedBy");
        changedBy.set("calendarPrincipalId", changedBy.remove("principalId"));
        OlderRights.downgrade(notification.path("oldRights"));
        OlderRights.downgrade(notification.path("newRights"));
        return notification
                .set("calendarAccountId", notification.get("objectAccountId"))
                .set("calendarId", notification.get("objectId"))
                .set("calendarName", notification.get("name"));
    }

    private static void respellAccount(JsonNode account) {
        ObjectNode supported = account.withObjectProperty("accountCapabilities");
        supported
                .withObjectProperty(Capability.CALENDARS.uri())
                .set("accountIdForCalendarPrincipal", supported.findValue("accountIdForPrincipal"));
        supported
                .optional(Capability.PRINCIPALS.uri())
                .ifPresent(own -> supported
                        .putObject(Capability.CALENDAR_PRINCIPALS.uri())
                        .setAll(own.asObject())
                        .set("maxAvailabilityDuration", supported.findValue("maxAvailabilityDuration")));
    }
}
