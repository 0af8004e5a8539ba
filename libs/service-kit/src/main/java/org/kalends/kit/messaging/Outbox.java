package org.kalends.kit.messaging;

import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.tracing.Traces;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The only way to Kafka. A message is published if, and only if, the transaction that queues it commits. */
public final class Outbox {
    /** Room for the record's key and Kafka's own framing. */
    private static final int FRAMING_OCTETS = 4096;

    private final JdbcClient jdbc;
    private final Epochs epochs;
    private final Service self;
    private final Traces traces;
    private final TransactionSynchronization wakeRelay;

    Outbox(JdbcClient jdbc, Epochs epochs, Service self, OutboxRelay relay, Traces traces) {
        this.traces = traces;
        this.jdbc = jdbc;
        this.epochs = epochs;
        this.self = self;
        this.wakeRelay = new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                relay.wake();
            }
        };
    }

    /** Call it under the account's lock, which is what keeps the account's messages in order. */
    public <T> void send(Topic<T> topic, Id accountId, T body) {
        send(topic, accountId, body, epochs.own());
    }

    /** The same, for one who has read the store's epoch in this transaction. */
    public <T> void send(Topic<T> topic, Id accountId, T body, long epoch) {
        TransactionSynchronizationManager.registerSynchronization(wakeRelay);
        byte[] message = Json.bytes(new Message<>(Id.random('m'), self, epoch, accountId, body));
        if (message.length > Topic.MAX_MESSAGE_OCTETS - FRAMING_OCTETS) {
            // The broker would refuse it for ever, and everything behind it would wait.
            throw new IllegalArgumentException("A message for " + topic.name() + " is too large");
        }
        jdbc.sql("insert into outbox (topic, account_id, message, traceparent) values (?, ?, ?, ?)")
                .params(topic.name(), accountId.value(), message)
                .param(traces.currentText())
                .update();
    }
}
