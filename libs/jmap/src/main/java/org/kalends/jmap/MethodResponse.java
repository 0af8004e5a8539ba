package org.kalends.jmap;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** One entry of {@code methodResponses}. Its arguments stay bytes until a later call refers to them. */
public final class MethodResponse {
    private static final String ERROR = "error";

    private final String name;
    private final String callId;
    private byte @Nullable [] bytes;
    private @Nullable ObjectNode arguments;
    private Duration time = Duration.ZERO;

    private MethodResponse(String name, String callId) {
        this.name = name;
        this.callId = callId;
    }

    public static MethodResponse of(String name, ObjectNode arguments, String callId) {
        MethodResponse response = new MethodResponse(name, callId);
        response.arguments = arguments;
        return response;
    }

    public static MethodResponse ofBytes(String name, byte[] arguments, String callId) {
        MethodResponse response = new MethodResponse(name, callId);
        response.bytes = arguments;
        return response;
    }

    public static MethodResponse error(MethodError error, String callId) {
        return of(ERROR, error.toJson(), callId);
    }

    /** Notes how long the service worked on the call. */
    public MethodResponse took(Duration work) {
        time = work;
        return this;
    }

    /** Zero where the service did not say. */
    public Duration time() {
        return time;
    }

    public String name() {
        return name;
    }

    public String callId() {
        return callId;
    }

    public boolean isError() {
        return name.equals(ERROR);
    }

    public ObjectNode arguments() {
        if (arguments == null) {
            arguments = Json.MAPPER.readValue(requireNonNull(bytes), ObjectNode.class);
        }
        return arguments;
    }

    /** The arguments as compact UTF-8 JSON, which never holds a line feed. */
    public byte[] argumentBytes() {
        if (bytes == null) {
            bytes = Json.bytes(requireNonNull(arguments));
        }
        return bytes;
    }
}
