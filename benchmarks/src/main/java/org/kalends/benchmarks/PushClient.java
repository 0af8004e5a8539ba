package org.kalends.benchmarks;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One stream, with push on for every type. It holds no thread, so a benchmark can have thousands. */
final class PushClient {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();

    enum Channel {
        EVENT_SOURCE,
        WEBSOCKET
    }

    private record Arrival(String json, long atNanos) {}

    /** Returns once push is on. */
    static PushClient open(Channel channel, Person person) {
        PushClient client = new PushClient();
        if (channel == Channel.EVENT_SOURCE) {
            client.openEventSource(person);
        } else {
            client.openWebSocket(person);
        }
        return client;
    }

    /** Skips to the first message that holds the text, and returns the {@link System#nanoTime} of its arrival. */
    long await(String text) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (Arrival next; (next = arrivals.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) != null; ) {
                if (next.json().contains(text)) {
                    return next.atNanos();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new IllegalStateException("Nothing with " + text + " was pushed");
    }

    private void arrive(String json) {
        arrivals.add(new Arrival(json, System.nanoTime()));
    }

    private void openEventSource(Person person) {
        HttpRequest request = HttpRequest.newBuilder(
                        person.gateway().resolve("/jmap/events?types=*&closeafter=no&ping=30"))
                .header("Authorization", "Bearer " + person.token())
                .build();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        CLIENT.sendAsync(request, head -> {
                    status.complete(head.statusCode());
                    return BodySubscribers.fromLineSubscriber(new Lines());
                })
                .exceptionally(failure -> {
                    status.completeExceptionally(failure);
                    return null;
                });
        if (status.join() != 200) {
            throw new IllegalStateException("The event source answered " + status.join());
        }
    }

    private void openWebSocket(Person person) {
        WebSocket socket = CLIENT.newWebSocketBuilder()
                .header("Authorization", "Bearer " + person.token())
                .subprotocols("jmap")
                .buildAsync(URI.create("ws://" + person.gateway().getAuthority() + "/jmap/ws"), new Messages())
                .join();
        socket.sendText("{\"@type\":\"WebSocketPushEnable\",\"dataTypes\":null}", true)
                .join();
        socket.sendText("{\"@type\":\"Request\",\"using\":[],\"methodCalls\":[]}", true)
                .join();
        await("methodResponses");
    }

    private final class Lines implements Flow.Subscriber<String> {
        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(String line) {
            if (line.startsWith("data:")) {
                arrive(line);
            }
        }

        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onComplete() {}
    }

    private final class Messages implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                arrive(message.toString());
                message.setLength(0);
            }
            socket.request(1);
            return null;
        }
    }
}
