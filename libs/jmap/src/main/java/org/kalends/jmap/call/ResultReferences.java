package org.kalends.jmap.call;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.Json;
import org.kalends.json.NoRoomException;
import org.kalends.json.Packed;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Resolves the result references of one request (RFC 8620 section 3.7). */
public final class ResultReferences {
    private final List<MethodResponse> responses;
    private long allowance;

    /**
     * @param responses the request's responses so far, which the caller keeps adding to
     * @param allowance roughly how many octets all references together may stand for; without a bound, a few echo
     *     calls that each repeat the last one's result would fill any heap
     */
    public ResultReferences(List<MethodResponse> responses, long allowance) {
        this.responses = responses;
        this.allowance = allowance;
    }

    /** The call with every reference replaced by its value. */
    public Invocation resolve(Invocation call) {
        return resolve(call, Set.of());
    }

    /** The same, but references to calls that are yet to run, ahead of this one in its batch, are left in place. */
    public Invocation resolve(Invocation call, Set<String> pendingCallIds) {
        ObjectNode resolved = Json.object();
        for (Map.Entry<String, JsonNode> argument : call.arguments().properties()) {
            String name = argument.getKey();
            JsonNode value = argument.getValue();
            if (!name.startsWith("#")) {
                resolved.set(name, value);
                continue;
            }
            String plainName = name.substring(1);
            if (call.arguments().has(plainName) || plainName.startsWith("#")) {
                throw MethodError.invalidArguments(plainName + " is given both directly and by reference");
            }
            String resultOf = field(name, value, "resultOf");
            Optional<MethodResponse> response = responses.stream()
                    .filter(earlier -> earlier.callId().equals(resultOf))
                    .findFirst();
            if (response.isPresent()) {
                resolved.set(plainName, evaluate(name, value, response.get()));
            } else if (pendingCallIds.contains(resultOf)) {
                resolved.set(name, value);
            } else {
                throw failure(name, "no earlier call has the id " + resultOf);
            }
        }
        return new Invocation(call.name(), resolved, call.callId());
    }

    private JsonNode evaluate(String argument, JsonNode reference, MethodResponse response) {
        String name = field(argument, reference, "name");
        if (!response.name().equals(name)) {
            throw failure(
                    argument, "the response to " + response.callId() + " is " + response.name() + ", not " + name);
        }
        String path = field(argument, reference, "path");
        try {
            JsonNode value = tokens(path)
                    .map(pointer -> follow(response.arguments(), pointer.tokens()))
                    .orElseThrow(() -> failure(argument, "the path \"" + path + "\" leads nowhere in that response"));
            Json.weigh(value, this::spend);
            return value;
        } catch (NoRoomException e) {
            throw MethodError.of(e);
        }
    }

    private static Optional<Pointer> tokens(String path) {
        if (path.isEmpty()) {
            return Optional.of(Pointer.ROOT);
        }
        return path.startsWith("/") ? Pointer.parse(path.substring(1)) : Optional.empty();
    }

    private @Nullable JsonNode follow(JsonNode from, List<String> tokens) {
        spend(1);
        if (tokens.isEmpty()) {
            return Packed.copyOpened(from);
        }
        JsonNode node = Packed.open(from);
        List<String> rest = tokens.subList(1, tokens.size());
        if (!node.isArray() || !tokens.get(0).equals("*")) {
            JsonNode next = Pointer.step(node, tokens.get(0));
            return next == null ? null : follow(next, rest);
        }
        ArrayNode mapped = Json.array();
        for (JsonNode item : node) {
            JsonNode result = follow(item, rest);
            if (result == null) {
                return null;
            } else if (result instanceof ArrayNode items) {
                mapped.addAll(items);
            } else {
                mapped.add(result);
            }
        }
        return mapped;
    }

    private void spend(long octets) {
        allowance -= octets;
        if (allowance < 0) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The request's result references stand for more than maxSizeRequest")
                    .past(ServiceLimit.MAX_SIZE_REQUEST);
        }
    }

    private static String field(String argument, JsonNode reference, String field) {
        if (!reference.path(field).isString()) {
            throw failure(argument, "a ResultReference needs the string " + field);
        }
        return reference.path(field).stringValue();
    }

    private static MethodError failure(String argument, String cause) {
        return MethodError.Type.INVALID_RESULT_REFERENCE.because(argument + ": " + cause);
    }
}
