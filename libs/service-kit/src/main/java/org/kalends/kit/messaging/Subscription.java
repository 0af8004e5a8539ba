package org.kalends.kit.messaging;

import java.util.function.Consumer;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;

/**
 * A bean that consumes a topic. The handler runs under the lock of the message's account, in the transaction that
 * records the message's id, so its writes happen once however often the message is delivered.
 */
public record Subscription<T>(Topic<T> topic, Consumer<Message<T>> handler) {}
