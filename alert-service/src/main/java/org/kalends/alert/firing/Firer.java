package org.kalends.alert.firing;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.kalends.alert.AlertSettings;
import org.kalends.alert.mail.ReminderQueue;
import org.kalends.alert.schedule.Schedule;
import org.kalends.alert.schedule.ScheduledEntry;
import org.kalends.alert.schedule.StartGate;
import org.kalends.alert.schedule.ZoneData;
import org.kalends.alert.trigger.Action;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.Pages;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.serving.Workers;
import org.kalends.kit.store.Leases;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Fires what is due. A batch's firings, their messages and mails, and its entries' next times commit together. */
@Component
final class Firer {
    private static final int THREADS = 2;
    private static final int ENTRIES_A_BATCH = 500;

    /** With the longest uid and ids, this many still fit in a message. */
    private static final int FIRINGS_A_MESSAGE = 250;

    /** A batch of costly entries is cut short, so that it holds up no other alert for long. */
    private static final Duration WORK_A_BATCH = Duration.ofMillis(250);

    /** It divides a second, so one poll is right on each second, where triggers fall. */
    private static final long POLL_MILLIS = 200;

    private final Schedule schedule;
    private final Firings firings;
    private final ReminderQueue reminders;
    private final Outbox outbox;
    private final StartGate gate;
    private final ZoneData zoneData;
    private final FiringMetrics metrics;
    private final TransactionTemplate transaction;
    private final Leases leases;
    private final AlertSettings settings;
    private final Clock clock;

    private record Batch(List<Look> looks, Firings.Admitted admitted) {}

    Firer(
            Schedule schedule,
            Firings firings,
            ReminderQueue reminders,
            Outbox outbox,
            StartGate gate,
            ZoneData zoneData,
            FiringMetrics metrics,
            PlatformTransactionManager manager,
            Leases leases,
            AlertSettings settings,
            Clock clock) {
        this.schedule = schedule;
        this.firings = firings;
        this.reminders = reminders;
        this.outbox = outbox;
        this.gate = gate;
        this.zoneData = zoneData;
        this.metrics = metrics;
        this.transaction = new TransactionTemplate(manager);
        this.leases = leases;
        this.settings = settings;
        this.clock = clock;
    }

    @Bean
    Workers firers() {
        return new Workers(
                "alert",
                THREADS,
                this::fireNext,
                () -> TimeUnit.MILLISECONDS.sleep(POLL_MILLIS - clock.millis() % POLL_MILLIS));
    }

    private boolean fireNext() {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        if (!gate.isOpen() || !schedule.hasWork(now)) {
            return false;
        }
        Batch batch = requireNonNull(transaction.execute(status -> fire(now)));
        metrics.count(batch.looks(), batch.admitted());
        return !batch.looks().isEmpty();
    }

    private Batch fire(Instant now) {
        leases.take();
        List<Look> looks = zoneData.holdIfOurs() ? look(schedule.claim(now, ENTRIES_A_BATCH), now) : List.of();
        Firings.Admitted admitted = firings.admit(
                looks.stream().flatMap(look -> look.due().stream()).toList(), now);
        if (!looks.isEmpty()) {
            schedule.advance(looks.stream()
                    .map(look -> look.restingUntil(admitted.limitedUntil()
                            .getOrDefault(look.step().key().userId(), now)))
                    .toList());
        }
        List<FiredAlerts.Firing> displayed =
                having(Action.DISPLAY, admitted).map(Due::toFiring).toList();
        for (List<FiredAlerts.Firing> part : Pages.of(displayed, FIRINGS_A_MESSAGE)) {
            // Firings need no order, and so no account's lock.
            outbox.send(Topic.FIRED_ALERTS, part.get(0).accountId(), new FiredAlerts(part));
        }
        reminders.add(having(Action.EMAIL, admitted).map(Due::toReminder).toList(), now);
        return new Batch(looks, admitted);
    }

    private List<Look> look(List<ScheduledEntry> entries, Instant now) {
        long deadline = System.nanoTime() + WORK_A_BATCH.toNanos();
        List<Look> looks = new ArrayList<>();
        for (ScheduledEntry entry : entries) {
            looks.add(Look.at(entry, now, settings.catchUpWindow()));
            if (System.nanoTime() - deadline > 0) {
                break;
            }
        }
        return looks;
    }

    private static Stream<Due> having(Action action, Firings.Admitted admitted) {
        return admitted.firings().stream().filter(due -> due.trigger().action() == action);
    }
}
