package org.kalends.kit.store;

import org.kalends.contracts.Service;
import org.springframework.jdbc.core.simple.JdbcClient;

/** This store's epoch, and the highest one seen from each service whose data it copies. */
public final class Epochs {
    private final JdbcClient jdbc;

    Epochs(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Never cached: a database can be restored under a running service. */
    public long own() {
        return jdbc.sql("select epoch from store").query(Long.class).single();
    }

    /** 0 until anything has come from that service. */
    public long of(Service source) {
        return jdbc.sql("select epoch from source_epoch where source = ?")
                .param(source.moduleName())
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    /** Notes the epoch, and says whether data from it may still be applied. */
    public boolean admit(Service source, long epoch) {
        long known = of(source);
        if (epoch > known) {
            jdbc.sql("""
                            insert into source_epoch values (?, ?)
                            on conflict (source) do update set epoch = greatest(source_epoch.epoch, excluded.epoch)""").params(source.moduleName(), epoch).update();
        }
        return epoch >= known;
    }
}
