package org.kalends.gateway.push;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jmap.sync.State;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a client has asked to be told.
 *
 * @param names each data type, with the names that the client knows it by
 */
record Interest(Map<DataType, List<String>> names, boolean alerts) {
    /** Null is every type. A name that we do not have is no error, as clients ask for mail too. */
    static Interest in(@Nullable Collection<String> asked, ClientOptions client) {
        Map<DataType, List<String>> names = new EnumMap<>(DataType.class);
        for (DataType type : DataType.values()) {
            List<String> known = OlderTypes.names(type.typeName()).stream()
                    .filter(name -> asked == null
                            ? name.equals(type.typeName()) || client.speaksVersion1()
                            : asked.contains(name))
                    .toList();
            if (type.states() != DataType.States.NONE && !known.isEmpty()) {
                names.put(type, known);
            }
        }
        return new Interest(names, asked == null || asked.contains(FiredAlerts.Firing.TYPE));
    }

    boolean covers(DataType type) {
        return names.containsKey(type);
    }

    /** The StateChange object (RFC 8620 section 7.1). */
    ObjectNode stateChange(Map<Place, State> changes) {
        ObjectNode json = Json.object().put("@type", "StateChange");
        ObjectNode changed = json.putObject("changed");
        changes.forEach((place, state) -> names.getOrDefault(place.type(), List.of())
                .forEach(name ->
                        changed.withObjectProperty(place.accountId().value()).put(name, state.toString())));
        return json;
    }
}
