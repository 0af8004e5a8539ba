package org.kalends.jmap.query;

import java.util.List;
import java.util.Optional;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.sync.Records;
import org.kalends.json.Id;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Foo/query, for any Foo. */
public final class QueryMethod {
    private QueryMethod() {}

    public static <C, P> ObjectNode answer(Call call, Records records, QuerySource<C, P> source) {
        Arguments arguments = call.arguments();
        Query<C, P> query = Query.parse(arguments, source);
        long position = arguments.integer("position").orElse(0L);
        Optional<Id> anchor = arguments.id("anchor");
        long anchorOffset = arguments.integer("anchorOffset").orElse(0L);
        Optional<Long> limit = arguments.integerFrom("limit", 0);
        boolean calculateTotal = arguments.flag("calculateTotal", false);
        arguments.refuseUnknown();

        List<Id> results = source.run(query.filter(), query.sort());
        if (anchor.isPresent()) {
            int index = results.indexOf(anchor.get());
            if (index < 0) {
                throw MethodError.Type.ANCHOR_NOT_FOUND.because("The anchor is not among the results");
            }
            position = index + anchorOffset;
        } else if (position < 0) {
            position += results.size();
        }
        position = Math.max(0, position);

        ObjectNode response = records.response()
                .put("queryState", records.state().toString())
                .put("canCalculateChanges", source.canCalculateChanges())
                .put("position", position);
        ArrayNode ids = response.putArray("ids");
        results.stream()
                .skip(position)
                .limit(limit.orElse((long) results.size()))
                .forEach(id -> ids.add(id.value()));
        return calculateTotal ? response.put("total", results.size()) : response;
    }
}
