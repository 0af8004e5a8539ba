package org.kalends.gateway.session;

import org.kalends.jmap.Invocation;
import org.kalends.jmap.Request;
import tools.jackson.databind.node.ObjectNode;

/** Tells which requests can change a Session: their own user's, or that of someone who loses a share. */
public final class SessionChanges {
    private SessionChanges() {}

    public static boolean possibleIn(Request request) {
        return request.methodCalls().stream().anyMatch(SessionChanges::possibleIn);
    }

    private static boolean possibleIn(Invocation call) {
        ObjectNode arguments = call.arguments();
        return switch (call.name()) {
            // An account without an email is named after its principal.
            case "Principal/set", "CalendarPrincipal/set" -> true;
            case "Calendar/set", "TaskList/set" ->
                arguments.has("#update")
                        || arguments.has("#destroy")
                        || !arguments.path("destroy").isEmpty()
                        || arguments
                                .path("update")
                                .valueStream()
                                .flatMap(patch -> patch.propertyNames().stream())
                                .anyMatch(key -> key.equals("isSubscribed") || key.startsWith("shareWith"));
            default -> false;
        };
    }
}
