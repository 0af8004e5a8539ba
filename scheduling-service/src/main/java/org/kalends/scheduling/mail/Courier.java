package org.kalends.scheduling.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.json.Json;
import org.kalends.kit.Faults;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.mail.MailSettings;
import org.kalends.kit.mail.Relay;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.serving.Workers;
import org.kalends.kit.store.Leases;
import org.kalends.kit.store.StoreFaults;
import org.kalends.kit.store.Transactions;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.kalends.scheduling.attachment.BlobsOut;
import org.kalends.scheduling.log.MessageLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Tries the queued mail that is due, and reports what became of it. */
@Component
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

    private static final Duration POLL = Duration.ofSeconds(1);

    /** No relay would take more, and writing it could take all memory. */
    private static final long MAX_CALENDAR_OCTETS = 25_000_000;

    private final MailQueue queue;
    private final BlobsOut blobs;
    private final Composer composer;
    private final Relay relay;
    private final MessageLog log;
    private final Outbox outbox;
    private final Transactions transactions;
    private final TransactionTemplate transaction;
    private final Leases leases;
    private final MailSettings settings;
    private final Clock clock;
    private final Traces traces;

    Courier(
            MailQueue queue,
            BlobsOut blobs,
            Composer composer,
            Relay relay,
            MessageLog log,
            Outbox outbox,
            Transactions transactions,
            PlatformTransactionManager manager,
            Leases leases,
            MailSettings settings,
            Clock clock,
            Traces traces) {
        this.traces = traces;
        this.queue = queue;
        this.blobs = blobs;
        this.composer = composer;
        this.relay = relay;
        this.log = log;
        this.outbox = outbox;
        this.transactions = transactions;
        this.transaction = new TransactionTemplate(manager);
        this.leases = leases;
        this.settings = settings;
        this.clock = clock;
    }

    /** Each replica wakes at its own commits, and polls for retries and for what others left. */
    @Bean
    Workers couriers() {
        return new Workers("mail", settings.connections(), this::tryNext, () -> queue.awaitArrival(POLL));
    }

    /** False if no mail is due. The account is locked only afterwards, so a silent relay holds up nothing but mail. */
    boolean tryNext() {
        return Boolean.TRUE.equals(transaction.execute(status -> {
            leases.take();
            Optional<MailQueue.Claim> due = queue.claim(clock.instant());
            due.ifPresent(claim -> {
                try (Step step = traces.resume("send mail", claim.trace())) {
                    Relay.Result result = attempt(claim.mail());
                    step.tag("kalends.outcome", result.outcome().wireName());
                    transactions.run(claim.mail().accountId(), () -> settle(claim, result));
                }
            });
            return due.isPresent();
        }));
    }

    private Relay.Result attempt(QueuedMail mail) {
        long series = Json.bytes(Overrides.without(mail.message())).length;
        if (series * BlobsOut.components(mail.message()) > MAX_CALENDAR_OCTETS) {
            return Relay.Result.of(
                    Outcome.TOO_LARGE,
                    "With each changed date written out, the event has more than " + MAX_CALENDAR_OCTETS + " octets");
        }
        try {
            BlobsOut.Inlined whole = blobs.inline(mail.accountId(), mail.message(), settings.maxSizeAttachments());
            Relay.Result result = relay.send(mail.ticket().id(), mail.queuedAt(), composer.compose(mail, whole));
            // An invitation matters more than its attachments.
            return result.isTooLarge() && whole.hasAny()
                    ? relay.send(
                            mail.ticket().id(),
                            mail.queuedAt(),
                            composer.compose(mail, blobs.inline(mail.accountId(), mail.message(), 0)))
                    : result;
        } catch (InternalCallException e) {
            return Relay.Result.of(Outcome.RELAY_UNAVAILABLE, "Its attachments must wait: " + e.getMessage());
        } catch (AddressException e) {
            return Relay.Result.of(
                    Outcome.NO_ROUTE, "Mail cannot carry the sender's or the recipient's address: " + e.getMessage());
        } catch (MessagingException | IOException | RuntimeException e) {
            if (e instanceof RuntimeException fault && StoreFaults.isPassing(fault)) {
                throw fault;
            }
            LOG.error("Mail {} could not be written", mail.ticket().id(), Faults.redacted(e));
            return Relay.Result.of(Outcome.INVALID, "The mail could not be written; the error is in the server's log");
        }
    }

    private void settle(MailQueue.Claim claim, Relay.Result result) {
        QueuedMail mail = claim.mail();
        Instant now = clock.instant();
        Outcome outcome = result.outcome() == Outcome.RELAY_UNAVAILABLE
                        && now.isAfter(mail.queuedAt().plus(settings.giveUpAfter()))
                ? Outcome.EXPIRED
                : result.outcome();
        boolean deferred = outcome == Outcome.RELAY_UNAVAILABLE;
        if (deferred) {
            queue.defer(claim, now.plus(Relay.pauseAfter(claim.tries())));
        } else {
            queue.remove(claim);
        }
        if (!deferred || claim.tries() == 0) {
            log.update(mail.ticket().id(), outcome, result.reason());
            outbox.send(Topic.DELIVERY_REPORTS, mail.accountId(), new DeliveryReport(mail.ticket(), outcome));
        }
    }
}
