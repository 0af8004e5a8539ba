package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpResponse.ResponseInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** An open event source. Its methods wait for what they ask for, and fail the test if it does not come. */
public final class EventSource implements AutoCloseable {
    static final long PATIENCE_SECONDS = 30;

    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final ResponseInfo head;
    private volatile @Nullable String lastId;

    /** {@code id} is null unless the event sets one. */
    public record Event(String name, @Nullable String id, JsonNode data) {
        /** Empty text if the event has none for that. */
        public String state(String accountId, String type) {
            return data.path("changed").path(accountId).path(type).asString("");
        }
    }

    /** Returns once the headers have come, which must be those of a stream. */
    public EventSource(Http request) {
        CompletableFuture<ResponseInfo> headers = new CompletableFuture<>();
        request.stream(info -> {
            headers.complete(info);
            return BodySubscribers.fromLineSubscriber(new Parser(), unused -> true, UTF_8, "\n");
        });
        head = headers.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        assertThat(head.statusCode()).isEqualTo(200);
    }

    /** On the user's own gateway, with no pings. */
    public static EventSource of(User user, String types) {
        return new EventSource(user.http(path(types, "no", 0)));
    }

    public static String path(String types, String closeAfter, int ping) {
        return "/jmap/events?types=%s&closeafter=%s&ping=%d".formatted(types, closeAfter, ping);
    }

    public String header(String name) {
        return head.headers().firstValue(name).orElseThrow();
    }

    public Event next() {
        return take(events);
    }

    /** Skips the events before it. */
    public Event awaitState(String accountId, String type, String state) {
        while (true) {
            Event event = next();
            if (event.state(accountId, type).equals(state)) {
                return event;
            }
        }
    }

    /** Waits for a complete end of the response, and returns the events that were not taken. */
    public List<Event> awaitEnd() {
        ended.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        return List.copyOf(events);
    }

    /** The events that have come and were not taken. It does not wait. */
    public List<Event> takeAll() {
        List<Event> taken = new ArrayList<>();
        events.drainTo(taken);
        return taken;
    }

    /** Whether it is over, completely or by a broken connection. */
    public boolean hasEnded() {
        return ended.isDone();
    }

    /** What a browser would send as Last-Event-ID. */
    public @Nullable String lastId() {
        return lastId;
    }

    static <T> T take(BlockingQueue<T> queue) {
        try {
            T next = queue.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(next).as("the next thing on the stream").isNotNull();
            return next;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        subscription.join().cancel();
    }

    private final class Parser implements Flow.Subscriber<String> {
        private final Map<String, String> fields = new HashMap<>();

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription.complete(given);
            given.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(String line) {
            if (!line.isEmpty()) {
                String[] field = line.split(": ?", 2);
                fields.put(field[0], field[1]);
                return;
            }
            lastId = fields.getOrDefault("id", lastId);
            if (fields.containsKey("data")) {
                events.add(new Event(fields.get("event"), fields.get("id"), Json.parseObject(fields.get("data"))));
            }
            fields.clear();
        }

        @Override
        public void onError(Throwable failure) {
            ended.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            ended.complete(null);
        }
    }
}
