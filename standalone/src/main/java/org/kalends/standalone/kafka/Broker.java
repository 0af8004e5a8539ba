package org.kalends.standalone.kafka;

import java.util.Map;
import org.kalends.contracts.messages.Topic;

/** A Kafka broker that an instance starts and stops. It can be started again, at the same address. */
public interface Broker {
    /** The largest message, and room for a batch's own overhead. */
    int MAX_BATCH_BYTES = Topic.MAX_MESSAGE_OCTETS + 64 * 1024;

    /** Starts the broker, and returns its bootstrap address. */
    String start();

    /** What a client needs besides the address, by Kafka's own names. */
    default Map<String, String> clientSettings() {
        return Map.of();
    }

    /** Does nothing if the broker is not running. */
    void stop();
}
