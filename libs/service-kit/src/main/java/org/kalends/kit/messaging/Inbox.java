package org.kalends.kit.messaging;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.DeadLetter;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.operations.Replay;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Faults;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.StoreFaults;
import org.kalends.kit.store.Transactions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Applies each message once, or sets it aside as a dead letter. */
final class Inbox implements CleanUp {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    /** Longer than Kafka keeps a message, and so longer than it can be delivered again. */
    private static final Duration REMEMBER_FOR = Duration.ofDays(14);
    /** Stands for the account of a record that may not name one. */
    private static final Id NO_ACCOUNT = new Id("dead-letters");

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Epochs epochs;
    private final Outbox outbox;
    private final DeadLetters letters;
    private final Service self;
    private final Clock clock;
    private final Counter deadLetters;

    Inbox(
            JdbcClient jdbc,
            Transactions transactions,
            Epochs epochs,
            Outbox outbox,
            DeadLetters letters,
            Service self,
            Clock clock,
            MeterRegistry meters) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.epochs = epochs;
        this.outbox = outbox;
        this.letters = letters;
        this.self = self;
        this.clock = clock;
        this.deadLetters = Counter.builder("kalends.dead.letters")
                .description("Messages that could not be processed and went to the dead-letter topic")
                .register(meters);
    }

    static <T> Message<T> read(Topic<T> topic, byte[] value) {
        return Json.MAPPER.readValue(
                value, Json.MAPPER.getTypeFactory().constructParametricType(Message.class, topic.bodyType()));
    }

    /** Throws only for a passing fault, after which the same record must be delivered again. */
    <T> void receive(Subscription<T> subscription, ConsumerRecord<String, byte[]> record) {
        try {
            Message<T> message = read(subscription.topic(), record.value());
            if (!subscription.concerns().test(message)) {
                return;
            }
            transactions.run(message.accountId(), () -> {
                if (epochs.admit(message.source(), message.epoch()) && isNew(message)) {
                    subscription.handler().accept(message);
                }
            });
        } catch (RuntimeException fault) {
            if (StoreFaults.isPassing(fault) || fault instanceof InternalCallException) {
                throw fault;
            }
            setAside(record, fault);
        }
    }

    /** Needs the lock of the message's account. */
    <T> Effect replay(Subscription<T> subscription, Message<T> message) {
        if (!epochs.admit(message.source(), message.epoch())) {
            return Effect.stale("Its sender's store has been restored since");
        }
        return isNew(message)
                ? subscription.replay().apply(message)
                : new Effect(Replay.Outcome.DUPLICATE, "The same message has been processed since");
    }

    private boolean isNew(Message<?> message) {
        return jdbc.sql("insert into inbox values (?, ?, ?) on conflict do nothing")
                        .params(
                                message.accountId().value(),
                                message.id().value(),
                                clock.instant().atOffset(ZoneOffset.UTC))
                        .update()
                == 1;
    }

    private void setAside(ConsumerRecord<String, byte[]> record, RuntimeException fault) {
        byte[] value = record.value();
        String key = record.key();
        boolean fits = value != null && value.length <= Topic.MAX_MESSAGE_OCTETS / 10 * 7;
        DeadLetter letter = new DeadLetter(
                self,
                record.topic(),
                record.partition(),
                record.offset(),
                fault.getClass().getName(),
                key != null && Id.isValid(key) ? key : null,
                fits ? Base64.getEncoder().encodeToString(value) : null);
        // The record comes again after a crash before its offset is committed.
        boolean isNew = transactions.write(NO_ACCOUNT, () -> {
            boolean added = letters.add(letter, value, clock.instant());
            if (added) {
                outbox.send(Topic.DEAD_LETTERS, NO_ACCOUNT, letter);
            }
            return added;
        });
        if (isNew) {
            deadLetters.increment();
        }
        LOG.error(
                "{}-{}@{} is a dead letter",
                record.topic(),
                record.partition(),
                record.offset(),
                Faults.redacted(fault));
    }

    /** A message that is also a dead letter can come again for as long as that is pending. */
    @Override
    public boolean deleteBatch(Instant now) {
        return jdbc.sql("""
                                delete from inbox where ctid = any(array(
                    select ctid from inbox i where received_at < ? and not exists (
                                        select from dead_letter d where settled_at is null
                                        and (d.account_id, d.message_id) = (i.account_id, i.message_id))
                                    limit ? for update skip locked))""")
                        .params(now.minus(REMEMBER_FOR).atOffset(ZoneOffset.UTC), BATCH)
                        .update()
                == BATCH;
    }
}
