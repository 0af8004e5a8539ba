package org.kalends.jmap.query;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.Delta;
import org.kalends.json.Id;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Foo/queryChanges, for any Foo: every record that changed is removed, and added again where it now belongs. */
public final class QueryChangesMethod {
    private QueryChangesMethod() {}

    public static <C, P> ObjectNode answer(Call call, ChangeSource history, QuerySource<C, P> source) {
        Arguments arguments = call.arguments();
        Query<C, P> query = Query.parse(arguments, source);
        String since = arguments.string("sinceQueryState").orElseThrow(() -> Arguments.missing("sinceQueryState"));
        long maxChanges = arguments.integerFrom("maxChanges", 0).orElse(Long.MAX_VALUE);
        // upToId only permits leaving changes out, and only for immutable properties.
        arguments.id("upToId");
        boolean calculateTotal = arguments.flag("calculateTotal", false);
        arguments.refuseUnknown();
        if (!source.canCalculateChanges()) {
            throw MethodError.Type.CANNOT_CALCULATE_CHANGES.because("Changes to this kind of query are not tracked");
        }

        Delta delta = Delta.since(since, history, Long.MAX_VALUE);
        List<Id> results = source.run(query.filter(), query.sort());
        ObjectNode response = history.response()
                .put("oldQueryState", since)
                .put("newQueryState", delta.newState().toString());
        ArrayNode removed = response.putArray("removed");
        Stream.concat(delta.updated().stream(), delta.destroyed().stream()).forEach(id -> removed.add(id.value()));
        Set<Id> changed = new HashSet<>(delta.created());
        changed.addAll(delta.updated());
        ArrayNode added = response.putArray("added");
        for (int index = 0; index < results.size(); index++) {
            if (changed.contains(results.get(index))) {
                added.addObject().put("id", results.get(index).value()).put("index", index);
            }
        }
        if (removed.size() + added.size() > maxChanges) {
            throw MethodError.Type.TOO_MANY_CHANGES.because(
                    "There are " + (removed.size() + added.size()) + " changes, more than maxChanges");
        }
        return calculateTotal ? response.put("total", results.size()) : response;
    }
}
