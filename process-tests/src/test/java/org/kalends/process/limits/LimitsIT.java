package org.kalends.process.limits;

import java.sql.SQLException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.kalends.process.cluster.Cluster;

/**
 * Every limit at its default, in heaps of 256 MB. It is one class so that what takes a minute of waiting, as slow
 * clients and the pruning of history do, begins first and is looked at last.
 */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class LimitsIT {
    private static Dawdlers dawdlers;
    private static HistoryLimit.Aged history;

    @BeforeAll
    static void beginWhatTakesLong() throws SQLException {
        dawdlers = new Dawdlers(Cluster.shared());
        history = HistoryLimit.age();
    }

    @Nested
    @Order(1)
    class OfRequests extends RequestLimits {}

    @Nested
    @Order(2)
    class OfData extends DataLimits {}

    @Nested
    @Order(3)
    class OfTheHeap extends HeapLimits {}

    @Nested
    @Order(4)
    class AmongUsers extends Fairness {}

    @Nested
    @Order(5)
    class OfHistory extends HistoryLimit {
        OfHistory() {
            super(history);
        }
    }

    @Nested
    @Order(6)
    class OfSlowClients extends SlowClients {
        OfSlowClients() {
            super(dawdlers);
        }
    }
}
