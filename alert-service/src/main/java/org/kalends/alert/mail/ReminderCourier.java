package org.kalends.alert.mail;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kalends.alert.AlertSettings;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.json.Json;
import org.kalends.kit.Faults;
import org.kalends.kit.mail.MailSettings;
import org.kalends.kit.mail.Relay;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.serving.Workers;
import org.kalends.kit.store.Leases;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Hands queued reminders to the relay, and tells event-service of those that it took. */
@Component
final class ReminderCourier {
    private static final Logger LOG = LoggerFactory.getLogger(ReminderCourier.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    private final ReminderQueue queue;
    private final Relay relay;
    private final Outbox outbox;
    private final TransactionTemplate transaction;
    private final Leases leases;
    private final AlertSettings settings;
    private final Clock clock;
    private final Map<Outcome, Counter> counters = new EnumMap<>(Outcome.class);

    ReminderCourier(
            ReminderQueue queue,
            Relay relay,
            Outbox outbox,
            PlatformTransactionManager manager,
            Leases leases,
            AlertSettings settings,
            Clock clock,
            MeterRegistry meters) {
        this.queue = queue;
        this.relay = relay;
        this.outbox = outbox;
        this.transaction = new TransactionTemplate(manager);
        this.leases = leases;
        this.settings = settings;
        this.clock = clock;
        for (Outcome outcome : List.of(
                Outcome.RELAYED,
                Outcome.RELAY_UNAVAILABLE,
                Outcome.RELAY_REFUSED,
                Outcome.NO_ROUTE,
                Outcome.EXPIRED,
                Outcome.INVALID)) {
            counters.put(
                    outcome,
                    Counter.builder("kalends.alerts.mails")
                            .description("Tries to hand a reminder to the relay")
                            .tag("outcome", Json.MAPPER.valueToTree(outcome).asString())
                            .register(meters));
        }
    }

    @Bean
    Workers reminderCouriers(MailSettings mail) {
        return new Workers("reminder", mail.connections(), this::tryNext, () -> queue.awaitArrival(POLL));
    }

    private boolean tryNext() {
        Optional<Outcome> outcome = requireNonNull(transaction.execute(status -> {
            leases.take();
            return queue.claim(clock.instant()).map(this::settle);
        }));
        outcome.map(counters::get).ifPresent(Counter::increment);
        return outcome.isPresent();
    }

    private Outcome settle(ReminderQueue.Claim claim) {
        Reminder reminder = claim.reminder();
        boolean isOver = claim.tries() > 0
                && clock.instant().isAfter(reminder.alert().triggerAt().plus(settings.catchUpWindow()));
        Outcome outcome = isOver ? Outcome.EXPIRED : attempt(reminder);
        if (outcome == Outcome.RELAY_UNAVAILABLE) {
            queue.defer(reminder, clock.instant().plus(Relay.pauseAfter(claim.tries())));
            return outcome;
        }
        queue.remove(reminder);
        if (outcome == Outcome.RELAYED) {
            outbox.send(Topic.MAILED_ALERTS, reminder.accountId(), reminder.alert());
        } else {
            LOG.warn(
                    "Reminder {} for {} was not sent: {}",
                    reminder.id(),
                    reminder.alert().userId(),
                    outcome);
        }
        return outcome;
    }

    private Outcome attempt(Reminder reminder) {
        try {
            return relay.send(reminder.id(), reminder.alert().triggerAt(), reminder.compose(settings.mailFrom()))
                    .outcome();
        } catch (AddressException e) {
            return Outcome.NO_ROUTE;
        } catch (MessagingException | RuntimeException e) {
            LOG.error("Reminder {} could not be written", reminder.id(), Faults.redacted(e));
            return Outcome.INVALID;
        }
    }
}
