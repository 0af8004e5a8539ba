package org.kalends.jmap.query;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Arguments;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The filter and sort arguments, which /query and /queryChanges share. */
record Query<C, P>(Filter<C> filter, List<Sort<P>> sort) {
    private static final int MAX_CONDITIONS = 256;
    private static final int MAX_COMPARATORS = 16;

    static <C, P> Query<C, P> parse(Arguments arguments, QuerySource<C, P> source) {
        Filter<C> filter = filter(arguments.object("filter").orElseGet(Json::object), source, new AtomicInteger());
        List<ObjectNode> comparators = arguments.objects("sort").orElse(List.of());
        if (comparators.size() > MAX_COMPARATORS) {
            throw MethodError.Type.UNSUPPORTED_SORT.because(
                    "A sort may have at most " + MAX_COMPARATORS + " comparators");
        }
        return new Query<>(
                filter,
                comparators.stream()
                        .map(each -> sort(new Arguments(each), source))
                        .toList());
    }

    private static <C> Filter<C> filter(ObjectNode json, QuerySource<C, ?> source, AtomicInteger count) {
        if (count.incrementAndGet() > MAX_CONDITIONS) {
            throw MethodError.Type.UNSUPPORTED_FILTER.because(
                    "A filter may have at most " + MAX_CONDITIONS + " conditions");
        }
        Arguments properties = new Arguments(json);
        if (!json.has("operator")) {
            C condition = source.condition(properties);
            if (!properties.unread().isEmpty()) {
                throw MethodError.Type.UNSUPPORTED_FILTER.because(
                        "Cannot filter by " + properties.unread().get(0));
            }
            return new Filter.Condition<>(condition);
        }
        Filter.Operator operator = properties
                .parsed(
                        "operator",
                        "AND, OR or NOT",
                        name -> Arrays.stream(Filter.Operator.values())
                                .filter(known -> known.name().equals(name))
                                .findFirst())
                .orElseThrow(() -> Arguments.missing("operator"));
        List<ObjectNode> operands = properties.objects("conditions").orElseThrow(() -> Arguments.missing("conditions"));
        properties.refuseUnknown();
        return new Filter.Operation<>(
                operator,
                operands.stream().map(each -> filter(each, source, count)).toList());
    }

    private static <P> Sort<P> sort(Arguments comparator, QuerySource<?, P> source) {
        String name = comparator.string("property").orElseThrow(() -> Arguments.missing("A comparator's property"));
        P property = source.sortProperty(name)
                .orElseThrow(() -> MethodError.Type.UNSUPPORTED_SORT.because("Cannot sort by " + name));
        Collation collation = comparator
                .string("collation")
                .map(identifier -> Collation.of(identifier)
                        .orElseThrow(
                                () -> MethodError.Type.UNSUPPORTED_SORT.because("Unknown collation " + identifier)))
                .orElse(Collation.UNICODE_CASEMAP);
        return new Sort<>(property, comparator.flag("isAscending", true), collation);
    }
}
