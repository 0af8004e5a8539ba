package org.kalends.scheduling.imip;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.icalendar.ParsedMessages;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.NoRoomException;
import org.kalends.kit.Faults;
import org.kalends.kit.Limits;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.capacity.Capacity;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.store.Transactions;
import org.kalends.scheduling.attachment.BlobsIn;
import org.kalends.scheduling.log.Direction;
import org.kalends.scheduling.log.MessageLog;
import org.kalends.scheduling.log.Passage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Records an incoming mail, and sends its messages on to the recipients' accounts. */
@Component
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    /** Stands for the account of a recipient who has none. */
    private static final Id NO_ACCOUNT = new Id("unknown-recipients");

    private static final int MAX_COMMENT_LENGTH = 10_000;

    /** Reading a mail takes several times its size in memory. */
    private static final int COPIES = 3;

    /** Anyone can write any address into a mail, so all senders together count as one user. */
    private static final Id SENDERS = new Id("mail-senders");

    private final Capacity capacity;

    private final InternalClient client;
    private final Transactions transactions;
    private final Outbox outbox;
    private final MessageLog log;
    private final Proxies proxies;
    private final Limits limits;

    Intake(
            InternalClient client,
            Transactions transactions,
            Outbox outbox,
            MessageLog log,
            Proxies proxies,
            Limits limits,
            Capacity capacity) {
        this.capacity = capacity;
        this.client = client;
        this.transactions = transactions;
        this.outbox = outbox;
        this.log = log;
        this.proxies = proxies;
        this.limits = limits;
    }

    SchedulingCalls.Recipients accountsOf(CalendarAddress address) {
        return client.post(
                Service.EVENT_SERVICE,
                SchedulingCalls.RECIPIENTS,
                new SchedulingCalls.Address(address.uri()),
                SchedulingCalls.Recipients.class);
    }

    void refuseRecipient(@Nullable String sender, CalendarAddress recipient) {
        transactions.run(
                NO_ACCOUNT,
                () -> log.add(
                        Id.random('d'),
                        new Passage(Direction.INBOUND, null, sender, null, recipient.uri()),
                        Json.object(),
                        Outcome.UNKNOWN_RECIPIENT,
                        null));
    }

    void refuse(
            @Nullable String sender,
            Map<Id, CalendarAddress> recipients,
            ObjectNode about,
            Outcome outcome,
            @Nullable String reason) {
        recipients.forEach((account, address) -> transactions.run(
                account,
                () -> log.add(
                        Id.random('d'),
                        new Passage(Direction.INBOUND, null, sender, account, address.uri()),
                        about,
                        outcome,
                        reason)));
    }

    /** Returns once all is durable. If it throws, the mail comes again, and what had arrived of it is then stale. */
    void take(Spool content, @Nullable String reversePath, Envelope envelope) throws IOException {
        try (Allotment allotment = capacity.allot(SENDERS);
                InputStream in = content.open()) {
            allotment.hold(COPIES * content.size());
            take(in.readAllBytes(), reversePath, envelope);
        } catch (NoRoomException e) {
            if (e.isPassing()) {
                throw e;
            }
            refuse(reversePath, envelope.addressees(), Json.object(), Outcome.TOO_LARGE, e.getMessage());
        }
    }

    private void take(byte[] content, @Nullable String reversePath, Envelope envelope) {
        Map<Id, CalendarAddress> recipients = envelope.addressees();
        String from = reversePath;
        ReceivedMail mail;
        Sender sender;
        Contents contents;
        try {
            mail = new ReceivedMail(content);
            Optional<Sender> named = mail.sender();
            from = named.map(found -> found.addresses().get(0)).orElse(from);
            Verdicts.check(mail::headers);
            contents = Contents.of(mail);
            sender = named.orElseThrow(
                    () -> new NotApplied(Outcome.INVALID, "The From header does not name exactly one address"));
        } catch (NotApplied e) {
            refuse(from, recipients, Json.object(), e.outcome(), e.getMessage());
            return;
        } catch (MessagingException | IOException e) {
            refuse(from, recipients, Json.object(), Outcome.INVALID, "The mail's MIME structure or encoding is broken");
            return;
        } catch (NoRoomException e) {
            throw e;
        } catch (RuntimeException e) {
            // Reading needs nothing but the mail, so it would fail again.
            LOG.error("A mail could not be read", Faults.redacted(e));
            refuse(
                    from,
                    recipients,
                    Json.object(),
                    Outcome.INVALID,
                    "The mail could not be read; the error is in the server's log");
            return;
        }
        Map<Id, BlobsIn> blobs = new HashMap<>();
        for (ParsedMessages.Message message : contents.messages()) {
            envelope.recipientsOf(ItipMethod.of(message.object()).orElseThrow())
                    .forEach((account, address) -> deliver(
                            blobs.computeIfAbsent(
                                    account,
                                    unused -> new BlobsIn(client, account, mail::file, limits.maxSizeUpload())),
                            sender,
                            message,
                            account,
                            address));
        }
        for (Contents.Fault fault : contents.faults()) {
            refuse(from, recipients, fault.about(), fault.outcome(), fault.reason());
        }
    }

    private void deliver(
            BlobsIn blobs, Sender sender, ParsedMessages.Message parsed, Id account, CalendarAddress address) {
        ObjectNode copy = parsed.object().deepCopy();
        // Where a task stands in a list is for the list's owner to say.
        ObjectNode message = EntryKind.of(copy) == EntryKind.TASK ? Progress.outsideList(copy) : copy;
        ItipMethod method = ItipMethod.of(message).orElseThrow();
        int lost = 0;
        if (method == ItipMethod.REQUEST || method == ItipMethod.ADD) {
            lost = blobs.store(message);
        } else {
            BlobsIn.discard(message);
        }
        String from = sender.addresses().get(0);
        if (isTooLarge(message)) {
            // What could not be converted, such as a broken attachment, is not worth the invitation.
            message.remove("iCalendar");
        }
        if (isTooLarge(message)) {
            refuse(
                    from,
                    Map.of(account, address),
                    message,
                    Outcome.TOO_LARGE,
                    "The event is larger than " + limits.maxSizeEvent() + " octets");
            return;
        }
        String reason = lost == 0 ? null : "Attachments that could not be kept: " + lost;
        String comment = parsed.comment() == null ? null : Texts.cut(parsed.comment(), MAX_COMMENT_LENGTH);
        Sender vouched = proxies.resolve(sender, message);
        Ticket ticket = new Ticket(Id.random('d'), null, null, address.uri());
        transactions.run(account, () -> {
            log.add(
                    ticket.id(),
                    new Passage(Direction.INBOUND, null, from, account, address.uri()),
                    message,
                    Outcome.QUEUED,
                    reason);
            outbox.send(
                    Topic.DELIVERIES,
                    account,
                    new Delivery(
                            ticket,
                            vouched,
                            address.uri(),
                            message,
                            comment,
                            parsed.isThisAndFuture(),
                            false,
                            account));
        });
    }

    private boolean isTooLarge(ObjectNode message) {
        return Json.bytes(message).length > limits.maxSizeEvent();
    }
}
