package org.kalends.alert.schedule;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.kalends.jscalendar.time.Zone;
import org.kalends.kit.Outage;
import org.kalends.kit.rebuild.Rebuilds;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Has the schedule worked out anew when the zone data changes, and by one release of that data at a time. Two that took
 * turns could each step over the time at which the other would fire. The newest that a live replica has is in use.
 */
@Component
public final class ZoneData {
    private static final Logger LOG = LoggerFactory.getLogger(ZoneData.class);
    private static final String OURS = Zone.dataVersion();
    private static final int RENEW_AFTER_SECONDS = 3;
    private static final int GONE_AFTER_SECONDS = 15;

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Rebuilds rebuilds;
    private final StartGate gate;
    private final Outage outage = new Outage(ZoneData.class, "Comparing the zone data");

    private record InUse(String version, double secondsSinceSeen) {}

    ZoneData(JdbcClient jdbc, PlatformTransactionManager manager, Rebuilds rebuilds, StartGate gate) {
        this.jdbc = jdbc;
        this.transaction = new TransactionTemplate(manager);
        this.rebuilds = rebuilds;
        this.gate = gate;
    }

    /** Whether this replica's data is in use. If so, it stays in use until the transaction ends. */
    public boolean holdIfOurs() {
        return !jdbc.sql("select 1 from zone_data where version = ? for key share")
                .param(OURS)
                .query()
                .singleColumn()
                .isEmpty();
    }

    /** Not before this replica can fire, as the others then stop. */
    @Scheduled(fixedDelay = 500, timeUnit = TimeUnit.MILLISECONDS)
    void run() {
        if (gate.isOpen()) {
            outage.attempt(this::compare);
        }
    }

    private void compare() {
        Optional<InUse> inUse = jdbc.sql("select version, extract(epoch from now() - seen_at) from zone_data")
                .query((row, n) -> new InUse(row.getString(1), row.getDouble(2)))
                .optional();
        if (inUse.isPresent() && inUse.get().version().equals(OURS)) {
            if (Math.abs(inUse.get().secondsSinceSeen()) > RENEW_AFTER_SECONDS) {
                jdbc.sql("update zone_data set seen_at = now() where version = ?")
                        .param(OURS)
                        .update();
            }
        } else if (inUse.filter(
                        other -> other.version().compareTo(OURS) > 0 && other.secondsSinceSeen() < GONE_AFTER_SECONDS)
                .isEmpty()) {
            transaction.executeWithoutResult(
                    status -> takeOver(inUse.map(InUse::version).orElse("")));
        }
    }

    private void takeOver(String former) {
        if (jdbc.sql("""
                                insert into zone_data (version, seen_at) values (?, now()) on conflict (only_row)
                                do update set version = excluded.version, seen_at = excluded.seen_at where zone_data.version = ?""").params(OURS, former).update() == 1) {
            rebuilds.start(Rebuilds.Reason.ZONE_DATA, null, ScheduleRebuild.RECOMPUTING);
            LOG.info("The alert schedule is being worked out by the zone data {}", OURS);
        }
    }
}
