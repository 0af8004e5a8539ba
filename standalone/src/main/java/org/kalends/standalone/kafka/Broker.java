package org.kalends.standalone.kafka;

/** A Kafka broker that an instance starts and stops. It can be started again, at the same address. */
public interface Broker {
    /** Producers, brokers and topics allow 4 MB; this leaves room for a batch's own overhead. */
    int MAX_BATCH_BYTES = 5 * 1024 * 1024;

    /** Starts the broker, and returns its bootstrap address. */
    String start();

    /** Does nothing if the broker is not running. */
    void stop();
}
