package org.kalends.compat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Json;
import org.kalends.json.Packed;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Stands between a client and the methods of one data type. */
public final class Adapter {
    private final Spelling spelling;

    private Adapter(Spelling spelling) {
        this.spelling = spelling;
    }

    /** And for tasks, whose JSCalendar changed in the same ways. */
    public static Adapter forEvents() {
        return new Adapter(new EventSpelling());
    }

    /** Draft-04 lists the user's identities on each calendar, so this needs ParticipantIdentity/get. */
    public static Adapter forCalendars(Method identitiesGet) {
        return new Adapter(new CalendarSpelling(identitiesGet));
    }

    public static Adapter forTaskLists() {
        return new Adapter(new DefaultAlertsSpelling());
    }

    /** Translates the method's arguments and its answer. What a /set writes is for {@link #adapt(Call, SetTarget)}. */
    public Method adapt(Method method) {
        Function<Call, ObjectNode> core = method.handler();
        return new Method(
                method.name(),
                method.capability(),
                switch (method.name().substring(method.name().indexOf('/'))) {
                    case "/get" ->
                        call -> read(
                                call,
                                core,
                                "properties",
                                response -> response.path("list").valueStream());
                    case "/getAvailability" ->
                        call -> read(
                                call,
                                core,
                                "eventProperties",
                                response -> response.path("list")
                                        .valueStream()
                                        .map(period -> period.path("event"))
                                        .filter(JsonNode::isObject));
                    case "/parse" ->
                        call -> read(
                                call,
                                core,
                                "properties",
                                response ->
                                        response.path("parsed").valueStream().flatMap(JsonNode::valueStream));
                    case "/set", "/copy" -> call -> report(call, core.apply(call));
                    case "/query", "/queryChanges" -> call -> core.apply(Offsets.inFilter(call));
                    default -> core;
                });
    }

    public SetTarget adapt(Call call, SetTarget core) {
        return new AdaptedTarget(core, spelling, call);
    }

    private ObjectNode read(
            Call call,
            Function<Call, ObjectNode> core,
            String argument,
            Function<ObjectNode, Stream<JsonNode>> records) {
        Map<String, List<String>> sources = spelling.sources(call.client());
        ObjectNode arguments = call.arguments().toJson();
        JsonNode properties = arguments.path(argument);
        Set<String> asked =
                properties.valueStream().map(name -> name.stringValue("")).collect(Collectors.toSet());
        if (!call.client().speaksVersion1() && Collections.disjoint(asked, sources.keySet())) {
            return core.apply(call);
        }
        if (properties.isArray()) {
            ArrayNode needed = arguments.putArray(argument);
            properties.forEach(name -> Optional.ofNullable(sources.get(name.stringValue("")))
                    .ifPresentOrElse(names -> names.forEach(needed::add), () -> needed.add(name)));
        }
        ObjectNode response = core.apply(call.with(arguments));
        records.apply(response)
                .forEach(kept -> Packed.edit(kept, record -> {
                    ObjectNode shown = call.client().speaksVersion1()
                            ? spelling.downgrade(record, call)
                            : Json.object().setAll(record);
                    if (properties.isArray()) {
                        ObjectNode older = spelling.olderProperties(record, asked, call);
                        shown.retain(
                                Stream.concat(asked.stream(), Stream.of("id")).toList());
                        // A name is answered as it was asked for, in whichever spelling.
                        asked.stream()
                                .filter(name -> !shown.has(name))
                                .forEach(name -> shown.set(name, (older.has(name) ? older : record).get(name)));
                    }
                    record.removeAll().setAll(shown);
                }));
        return response;
    }

    private ObjectNode report(Call call, ObjectNode response) {
        for (String name : call.client().speaksVersion1() ? List.of("created", "updated") : List.<String>of()) {
            for (JsonNode serverSet : response.path(name)) {
                if (serverSet instanceof ObjectNode record) {
                    ObjectNode shown = spelling.downgrade(record, call);
                    record.removeAll().setAll(shown);
                }
            }
        }
        return response;
    }
}
