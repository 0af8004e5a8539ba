package org.kalends.jmap.set;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Reference;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The standard arguments of a /set. */
public record SetArguments(
        @Nullable String ifInState,
        Map<Id, ObjectNode> create,
        Map<Reference, ObjectNode> update,
        List<Reference> destroy) {

    public static SetArguments parse(Arguments arguments, int maxObjectsInSet) {
        SetArguments set = new SetArguments(
                arguments.string("ifInState").orElse(null),
                objects(arguments, "create", Id::parse),
                objects(arguments, "update", Reference::parse),
                arguments.references("destroy").orElse(List.of()));
        if (set.create.size() + set.update.size() + set.destroy.size() > maxObjectsInSet) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The call changes more than maxObjectsInSet, which is " + maxObjectsInSet)
                    .past(ServiceLimit.MAX_OBJECTS_IN_SET);
        }
        return set;
    }

    static <K> Map<K, ObjectNode> objects(Arguments arguments, String name, Function<String, Optional<K>> key) {
        Map<K, ObjectNode> objects = new LinkedHashMap<>();
        arguments.object(name).orElseGet(Json::object).forEachEntry((id, value) -> {
            Optional<K> parsed = key.apply(id);
            if (parsed.isEmpty() || !(value instanceof ObjectNode object)) {
                throw MethodError.invalidArguments(name + " must map Ids to objects, which \"" + id + "\" does not");
            }
            objects.put(parsed.get(), object);
        });
        return objects;
    }
}
