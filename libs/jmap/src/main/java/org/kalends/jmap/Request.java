package org.kalends.jmap;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The Request object (RFC 8620 section 3.3). */
public record Request(
        Set<Capability> using,
        List<Invocation> methodCalls,
        @Nullable Map<Id, Id> createdIds) {
    /** Throws a {@link RequestError} of type {@code notRequest} or {@code unknownCapability}. */
    public static Request parse(JsonNode json) {
        if (!json.isObject()) {
            throw RequestError.notRequest("The request must be a JSON object");
        }
        List<Invocation> methodCalls = methodCalls(json.path("methodCalls"));
        Map<Id, Id> createdIds = json.hasNonNull("createdIds") ? createdIds(json.path("createdIds")) : null;
        return new Request(using(json.path("using")), methodCalls, createdIds);
    }

    private static Set<Capability> using(JsonNode json) {
        if (!json.isArray() || !json.valueStream().allMatch(JsonNode::isString)) {
            throw RequestError.notRequest("using must be an array of strings");
        }
        Set<Capability> using = EnumSet.noneOf(Capability.class);
        for (JsonNode uri : json) {
            using.add(Capability.of(uri.stringValue())
                    .orElseThrow(() -> RequestError.unknownCapability(uri.stringValue())));
        }
        return using;
    }

    private static List<Invocation> methodCalls(JsonNode json) {
        if (!json.isArray()) {
            throw RequestError.notRequest("methodCalls must be an array");
        }
        List<Invocation> calls = new ArrayList<>();
        for (JsonNode call : json) {
            if (!call.isArray()
                    || call.size() != 3
                    || !call.path(0).isString()
                    || !(call.path(1) instanceof ObjectNode arguments)
                    || !call.path(2).isString()) {
                throw RequestError.notRequest(
                        "methodCalls/" + calls.size() + " must be [name, arguments object, method call id]");
            }
            calls.add(new Invocation(
                    call.path(0).stringValue(), arguments, call.path(2).stringValue()));
        }
        return calls;
    }

    private static Map<Id, Id> createdIds(JsonNode json) {
        boolean valid = json.isObject()
                && json.propertyNames().stream().allMatch(Id::isValid)
                && json.valueStream().allMatch(id -> id.isString() && Id.isValid(id.stringValue()));
        if (!valid) {
            throw RequestError.notRequest("createdIds must be an object that maps ids to ids");
        }
        Map<Id, Id> createdIds = new LinkedHashMap<>();
        json.forEachEntry((creationId, id) -> createdIds.put(new Id(creationId), new Id(id.stringValue())));
        return createdIds;
    }
}
