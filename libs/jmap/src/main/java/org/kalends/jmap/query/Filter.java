package org.kalends.jmap.query;

import java.util.List;
import java.util.function.Predicate;

/** A FilterOperator, or a FilterCondition of the data type's own kind C. */
public sealed interface Filter<C> {
    boolean test(Predicate<C> matches);

    record Condition<C>(C condition) implements Filter<C> {
        @Override
        public boolean test(Predicate<C> matches) {
            return matches.test(condition);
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
    }
}
