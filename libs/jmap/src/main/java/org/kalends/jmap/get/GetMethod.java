package org.kalends.jmap.get;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jmap.sync.Records;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Packed;
import org.kalends.json.Usage;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Foo/get, for any Foo. */
public final class GetMethod {
    /** In the sets and maps that put the records in order. */
    private static final int OCTETS_AN_ID = 300;

    private GetMethod() {}

    public static ObjectNode answer(Call call, Records records, GetSource source, int maxObjectsInGet) {
        return answer(
                call, () -> records.response().put("state", records.state().toString()), source, maxObjectsInGet);
    }

    /** For a type that has neither an account nor a state (RFC 8620 section 7.2.1). */
    public static ObjectNode answerWithoutAccount(Call call, GetSource source, int maxObjectsInGet) {
        return answer(call, Json::object, source, maxObjectsInGet);
    }

    private static ObjectNode answer(
            Call call, Supplier<ObjectNode> emptyResponse, GetSource source, int maxObjectsInGet) {
        Optional<List<Reference>> requested = call.arguments().references("ids");
        Set<String> properties = properties(call.arguments(), source::hasProperty);
        call.arguments().refuseUnknown();

        Set<Id> ids = new LinkedHashSet<>();
        Set<String> notFound = new LinkedHashSet<>();
        if (requested.isEmpty()) {
            ids.addAll(source.ids(maxObjectsInGet + 1));
        }
        for (Reference reference : requested.orElse(List.of())) {
            call.resolve(reference).ifPresentOrElse(ids::add, () -> notFound.add(reference.toString()));
        }
        if (requested.map(List::size).orElse(ids.size()) > maxObjectsInGet) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The call asks for more than maxObjectsInGet, which is " + maxObjectsInGet)
                    .past(ServiceLimit.MAX_OBJECTS_IN_GET);
        }
        if (properties != null) {
            properties.add("id");
        }

        Map<String, JsonNode> found = new HashMap<>();
        Usage usage = Usage.current();
        source.forEach(ids, properties, whole -> {
            ObjectNode record = properties == null ? whole : whole.retain(properties);
            usage.pause();
            usage.hold(OCTETS_AN_ID + (source.mayBePacked() ? 0 : Footprint.of(record)));
            found.put(record.path("id").stringValue(), source.mayBePacked() ? Packed.keep(record) : record);
        });

        ObjectNode response = emptyResponse.get();
        ArrayNode list = response.putArray("list");
        for (Id id : ids) {
            JsonNode record = found.get(id.value());
            if (record == null) {
                notFound.add(id.value());
            } else {
                list.add(record);
            }
        }
        notFound.forEach(response.putArray("notFound")::add);
        return response;
    }

    /** The {@code properties} argument, or null for the default set. */
    public static @Nullable Set<String> properties(Arguments arguments, Predicate<String> isProperty) {
        Optional<List<String>> names = arguments.strings("properties");
        names.orElse(List.of()).stream().filter(isProperty.negate()).findFirst().ifPresent(name -> {
            throw MethodError.invalidArguments("properties names " + name + ", which is not a property of this type");
        });
        return names.map(LinkedHashSet::new).orElse(null);
    }
}
