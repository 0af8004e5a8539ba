package org.kalends.jmap.sync;

import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Foo/changes, for any Foo. */
public final class ChangesMethod {
    private ChangesMethod() {}

    /** A page never names more records than one /get can fetch. */
    public static ObjectNode answer(Call call, ChangeSource source, int maxObjectsInGet) {
        Arguments arguments = call.arguments();
        String sinceState = arguments.string("sinceState").orElseThrow(() -> Arguments.missing("sinceState"));
        long maxChanges = arguments.integerFrom("maxChanges", 1).orElse(Long.MAX_VALUE);
        arguments.refuseUnknown();

        Delta delta = Delta.since(sinceState, source, Math.min(maxChanges, maxObjectsInGet));
        ObjectNode response = source.response()
                .put("oldState", sinceState)
                .put("newState", delta.newState().toString())
                .put("hasMoreChanges", delta.hasMoreChanges());
        response.set("created", Json.MAPPER.valueToTree(delta.created()));
        response.set("updated", Json.MAPPER.valueToTree(delta.updated()));
        response.set("destroyed", Json.MAPPER.valueToTree(delta.destroyed()));
        return response;
    }
}
