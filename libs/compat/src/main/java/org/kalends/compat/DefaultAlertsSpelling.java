package org.kalends.compat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The default alerts of a calendar or a task list, which are all that has changed in the latter. */
record DefaultAlertsSpelling() implements Spelling {
    private static final List<String> NAMES = List.of("defaultAlertsWithTime", "defaultAlertsWithoutTime");

    @Override
    public Map<String, List<String>> sources(ClientOptions client) {
        return Map.of();
    }

    @Override
    public ObjectNode olderProperties(ObjectNode record, Set<String> askedFor, Call call) {
        return Json.object();
    }

    @Override
    public ObjectNode downgrade(ObjectNode record, Call call) {
        ObjectNode older = record.deepCopy();
        NAMES.forEach(
                name -> new Walk(new Downgrade(Json.object())).value(Kind.ALERTS, Pointer.of(name), older.path(name)));
        return older;
    }

    @Override
    public ObjectNode upgrade(ObjectNode object, boolean isPatch, ObjectNode current, Call call) {
        ObjectNode collection = object.deepCopy();
        Walk walk = EventSpelling.upgrading(call, Json.object(), new Context(Json.object(), Json.object()));
        for (String key : List.copyOf(collection.propertyNames())) {
            List<String> tokens = List.of(key.split("/", -1));
            if (NAMES.contains(key) && collection.get(key) instanceof ArrayNode list) {
                ObjectNode byId = collection.putObject(key);
                list.forEach(alert -> byId.set(UUID.randomUUID().toString(), alert));
            }
            if (NAMES.contains(tokens.get(0))) {
                walk.value(Kind.ALERTS.at(tokens.subList(1, tokens.size())), new Pointer(tokens), collection.path(key));
            }
        }
        return collection;
    }
}
