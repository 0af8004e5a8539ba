package org.kalends.compat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jmap.call.Method;
import org.kalends.json.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Calendar as draft-04 had it. */
record CalendarSpelling(Method identitiesGet) implements Spelling {
    private static final Spelling ALERTS = new DefaultAlertsSpelling();
    private static final String IDENTITIES = "participantIdentities";

    @Override
    public Map<String, List<String>> sources(ClientOptions client) {
        return Map.of("role", List.of("isDefault"), "shareesActAs", List.of(), IDENTITIES, List.of());
    }

    @Override
    public ObjectNode olderProperties(ObjectNode record, Set<String> askedFor, Call call) {
        ObjectNode older = Json.object().put("shareesActAs", "self").put("role", role(record));
        if (askedFor.contains(IDENTITIES)) {
            ArrayNode identities = older.putArray(IDENTITIES);
            ObjectNode arguments =
                    Json.object().put("accountId", call.arguments().accountId().value());
            identitiesGet
                    .handler()
                    .apply(call.with(arguments))
                    .path("list")
                    .valueStream()
                    .sorted(Comparator.comparing(
                            identity -> !identity.path("isDefault").booleanValue()))
                    .forEach(identity -> identities
                            .addObject()
                            .set("name", identity.path("name"))
                            .put("type", "imip")
                            .set("uri", identity.path("calendarAddress")));
        }
        return older;
    }

    private static @Nullable String role(ObjectNode calendar) {
        return calendar.path("isDefault").booleanValue(false) ? "inbox" : null;
    }

    @Override
    public ObjectNode downgrade(ObjectNode record, Call call) {
        ObjectNode older = ALERTS.downgrade(record, call);
        if (older.has("isDefault")) {
            older.put("role", role(older));
        }
        OlderRights.downgrade(older.path("myRights"));
        older.path("shareWith").forEach(OlderRights::downgrade);
        return older;
    }

    @Override
    public ObjectNode upgrade(ObjectNode object, boolean isPatch, ObjectNode current, Call call) {
        ObjectNode calendar = object.deepCopy();
        calendar.remove(IDENTITIES);
        OlderRights.upgrade(calendar, call.client().speaksVersion1() ? current.path("shareWith") : Json.object());
        // Saying what is so already is no change. Any other value stays, and is refused.
        if (calendar.path("shareesActAs").stringValue("").equals("self")) {
            calendar.remove("shareesActAs");
        }
        if (calendar.path("role").isNull()
                || calendar.path("role").stringValue("").equals(role(current))) {
            calendar.remove("role");
        }
        return ALERTS.upgrade(calendar, isPatch, current, call);
    }
}
