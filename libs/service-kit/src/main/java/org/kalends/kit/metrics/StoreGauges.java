package org.kalends.kit.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The gauges that are read from the database. They are NaN while it is down or silent, and hold up no scrape. A gauge
 * that queried by itself would wait out the pool's time-out, one after another, until Prometheus gave up on them all.
 */
public final class StoreGauges implements DisposableBean {
    /** Without these, a connection to a host that has vanished would keep the gauges unknown long after a failover. */
    private static final int QUERY_TIMEOUT_SECONDS = 20;

    private static final int NETWORK_TIMEOUT_MILLIS = 30_000;

    private final MeterRegistry meters;
    private final JdbcTemplate jdbc;
    private final TransactionTemplate transaction;
    private final List<DoubleSupplier> queries = new CopyOnWriteArrayList<>();
    private final Probe<Map<DoubleSupplier, Double>> probe = new Probe<>("database", this::readAll);

    StoreGauges(MeterRegistry meters, JdbcTemplate jdbc, PlatformTransactionManager manager) {
        this.jdbc = jdbc;
        this.transaction = new TransactionTemplate(manager);
        transaction.setTimeout(QUERY_TIMEOUT_SECONDS);
        this.meters = meters;
    }

    /** The query may block and throw. A name that ends in "age" gets the unit seconds. Tags are names and values in turn. */
    public void add(String name, String description, DoubleSupplier query, String... tags) {
        Gauge.builder(
                        name,
                        () -> probe.read().map(figures -> figures.get(query)).orElse(Double.NaN))
                .description(description)
                .baseUnit(name.endsWith(".age") ? "seconds" : null)
                .tags(tags)
                .register(meters);
        queries.add(query);
    }

    private Map<DoubleSupplier, Double> readAll() {
        Map<DoubleSupplier, Double> figures = new HashMap<>();
        transaction.executeWithoutResult(status -> {
            // The pool resets this when it takes the connection back.
            jdbc.execute((ConnectionCallback<Boolean>) connection -> {
                connection.setNetworkTimeout(Runnable::run, NETWORK_TIMEOUT_MILLIS);
                return true;
            });
            queries.forEach(query -> figures.put(query, query.getAsDouble()));
        });
        return figures;
    }

    @Override
    public void destroy() {
        probe.close(() -> {});
    }
}
