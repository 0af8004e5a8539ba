package org.kalends.compat;

import java.util.Arrays;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Caller;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Repairs the Request object of a lenient client. */
public final class Envelope {
    private Envelope() {}

    /**
     * Changes the request in place: it uses every capability that we have and no other, and a call that names no
     * account is for the user's own. What is malformed stays, to be refused.
     */
    public static void repair(JsonNode request, Caller caller) {
        if (!caller.client().lenient() || !(request instanceof ObjectNode object)) {
            return;
        }
        ArrayNode using = object.putArray("using");
        Arrays.stream(Capability.values()).map(Capability::uri).forEach(using::add);
        for (JsonNode call : request.path("methodCalls")) {
            String name = call.path(0).stringValue("");
            if (!(call.path(1) instanceof ObjectNode arguments) || name.equals("Core/echo")) {
                continue;
            }
            if (name.startsWith("PushSubscription/")) {
                // These belong to no account.
                arguments.remove("accountId");
            } else if (!arguments.hasNonNull("accountId") && !arguments.has("#accountId")) {
                arguments.put("accountId", caller.principalId().value());
            }
        }
    }
}
