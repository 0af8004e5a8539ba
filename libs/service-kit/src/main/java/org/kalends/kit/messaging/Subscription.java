package org.kalends.kit.messaging;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;

/**
 * A bean that consumes a topic. The handler runs under the lock of the message's account, in the transaction that
 * records the message's id, so its writes happen once however often the message is delivered.
 *
 * @param replay runs in the handler's place for a dead letter, which may be weeks older than what has been applied since
 * @param concerns is asked first, outside any transaction. A message that it declines is passed over and not recorded.
 */
public record Subscription<T>(
        Topic<T> topic,
        Consumer<Message<T>> handler,
        Function<Message<T>, Effect> replay,
        Predicate<Message<T>> concerns) {

    public Subscription(Topic<T> topic, Consumer<Message<T>> handler, Function<Message<T>, Effect> replay) {
        this(topic, handler, replay, message -> true);
    }
    /** For messages that are right at any age, and in any order. */
    public Subscription(Topic<T> topic, Consumer<Message<T>> handler) {
        this(topic, handler, message -> {
            handler.accept(message);
            return Effect.APPLIED;
        });
    }

    /** For a handler that always tells a stale message by itself. */
    public static <T> Subscription<T> judging(Topic<T> topic, Function<Message<T>, Effect> handler) {
        return new Subscription<>(
                topic,
                message -> {
                    Effect unused = handler.apply(message);
                },
                handler);
    }
}
