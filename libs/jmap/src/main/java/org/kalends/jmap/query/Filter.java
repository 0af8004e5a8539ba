package org.kalends.jmap.query;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A FilterOperator, or a FilterCondition of the data type's own kind C. */
public sealed interface Filter<C> {
    boolean test(Predicate<C> matches);

    Stream<C> conditions();

    /** Conditions that every matching record meets, which an index may therefore narrow the search by. */
    Stream<C> required();

    record Condition<C>(C condition) implements Filter<C> {
        @Override
        public boolean test(Predicate<C> matches) {
            return matches.test(condition);
        }

        @Override
        public Stream<C> conditions() {
            return Stream.of(condition);
        }

        @Override
        public Stream<C> required() {
            return conditions();
        }
    }

    enum Operator {
        AND,
        OR,
        NOT
    }

    record Operation<C>(Operator operator, List<Filter<C>> operands) implements Filter<C> {
        @Override
        public boolean test(Predicate<C> matches) {
            return switch (operator) {
                case AND -> operands.stream().allMatch(operand -> operand.test(matches));
                case OR -> operands.stream().anyMatch(operand -> operand.test(matches));
                case NOT -> operands.stream().noneMatch(operand -> operand.test(matches));
            };
        }

        @Override
        public Stream<C> conditions() {
            return operands.stream().flatMap(Filter::conditions);
        }

        @Override
        public Stream<C> required() {
            return operator == Operator.AND ? operands.stream().flatMap(Filter::required) : Stream.empty();
        }
    }
}
