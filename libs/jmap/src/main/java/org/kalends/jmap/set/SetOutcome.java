package org.kalends.jmap.set;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a /set has done so far. */
public final class SetOutcome {
    private final Map<Id, ObjectNode> created = new LinkedHashMap<>();
    private final Map<Id, ObjectNode> updated = new LinkedHashMap<>();
    private final Set<Id> destroyed = new LinkedHashSet<>();
    final Map<String, ObjectNode> notCreated = new LinkedHashMap<>();
    final Map<String, ObjectNode> notUpdated = new LinkedHashMap<>();
    final Map<String, ObjectNode> notDestroyed = new LinkedHashMap<>();

    SetOutcome() {}

    public boolean allSucceeded() {
        return notCreated.isEmpty() && notUpdated.isEmpty() && notDestroyed.isEmpty();
    }

    /** Reports a property that the server changed of its own accord, under {@code created} or {@code updated}. */
    public void serverSet(Id id, String property, JsonNode value) {
        created.values().stream()
                .filter(record -> record.path("id").stringValue().equals(id.value()))
                .findFirst()
                .orElseGet(() -> updated.computeIfAbsent(id, unused -> Json.object()))
                .set(property, value);
    }

    void created(Id creationId, ObjectNode serverSet) {
        Usage.current().hold(Footprint.of(serverSet));
        created.put(creationId, serverSet);
    }

    void updated(Id id, ObjectNode serverSet) {
        Usage.current().hold(Footprint.of(serverSet));
        updated.merge(id, serverSet, ObjectNode::setAll);
    }

    void destroyed(Id id) {
        destroyed.add(id);
    }

    boolean wasDestroyed(Id id) {
        return destroyed.contains(id);
    }

    void writeTo(ObjectNode response) {
        response.set("created", mapOrNull(created));
        response.set("updated", mapOrNull(updated));
        response.set("destroyed", Json.orNull(Json.MAPPER.valueToTree(destroyed)));
        response.set("notCreated", mapOrNull(notCreated));
        response.set("notUpdated", mapOrNull(notUpdated));
        response.set("notDestroyed", mapOrNull(notDestroyed));
    }

    private static JsonNode mapOrNull(Map<?, ObjectNode> entries) {
        ObjectNode map = Json.object();
        entries.forEach((key, value) -> map.set(key.toString(), Json.orNull(value)));
        return Json.orNull(map);
    }
}
