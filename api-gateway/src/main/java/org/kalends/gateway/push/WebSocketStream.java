package org.kalends.gateway.push;

import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.Session;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.kalends.gateway.api.Reply;
import org.kalends.gateway.signin.LastingSignIn;
import org.kalends.json.Json;
import org.slf4j.LoggerFactory;

/** The sending side of a WebSocket. One message is on its way at a time, and Tomcat is never called under our lock. */
final class WebSocketStream extends PushStream {
    /** In characters. Refusals hold no slot, so this is what bounds them. */
    private static final int MAX_WAITING_REFUSALS = 1 << 20;

    private static final String BLOCKING_SEND_TIMEOUT = "org.apache.tomcat.websocket.BLOCKING_SEND_TIMEOUT";
    private static final long CONTROL_MILLIS = 5000;
    private static final CloseReason NOT_READING =
            new CloseReason(CloseCodes.VIOLATED_POLICY, "The client does not read");

    private final Streams streams;
    private final SocketMessages messages;
    private final String publicUrl;
    private final Queue<Answer> answers = new ArrayDeque<>(1);
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile @Nullable Session connected;
    private volatile long lastSend = System.nanoTime();
    private volatile boolean sendingParts;
    private int requestsInProgress;
    private long waitingRefusals;
    private boolean sending;
    private boolean gone;

    private sealed interface Answer {
        /** For one that will never be sent. */
        void drop();
    }

    /** {@code taken} runs when it leaves the queue. */
    private record Text(String text, Runnable taken) implements Answer {
        @Override
        public void drop() {
            taken.run();
        }
    }

    /** It takes a thread to send, and so keeps its slot until its last part. */
    private record LongText(Reply reply, Runnable freeSlot) implements Answer {
        @Override
        public void drop() {
            reply.close();
            freeSlot.run();
        }
    }

    WebSocketStream(Streams streams, SocketMessages messages, LastingSignIn signIn, String publicUrl) {
        super(streams, Channel.WEBSOCKET, signIn);
        this.streams = streams;
        this.messages = messages;
        this.publicUrl = publicUrl;
    }

    SocketMessages messages() {
        return messages;
    }

    String publicUrl() {
        return publicUrl;
    }

    void connect(Session session) {
        session.getAsyncRemote()
                .setSendTimeout(streams.settings().stallTimeout().toMillis());
        session.getUserProperties().put(BLOCKING_SEND_TIMEOUT, CONTROL_MILLIS);
        connected = session;
        pump();
    }

    synchronized void requestBegan() {
        requestsInProgress++;
    }

    void respond(String text, Runnable freeSlot) {
        respond(new Text(text, freeSlot));
    }

    void respond(Reply reply, Runnable freeSlot) {
        respond(new LongText(reply, freeSlot));
    }

    private void respond(Answer answer) {
        synchronized (this) {
            requestsInProgress--;
            queue(answer);
        }
        pump();
    }

    void refuse(String text) {
        boolean overflows;
        synchronized (this) {
            overflows = waitingRefusals > MAX_WAITING_REFUSALS;
            if (!overflows) {
                waitingRefusals += text.length();
                queue(new Text(text, () -> waitingRefusals -= text.length()));
            }
        }
        if (overflows) {
            beginEnding(Ending.STALLED);
        }
        pump();
    }

    private void queue(Answer answer) {
        if (gone) {
            answer.drop();
        } else {
            answers.add(answer);
        }
    }

    void closeForLackOfDisk() {
        close(new CloseReason(CloseCodes.TRY_AGAIN_LATER, "The temporary folder cannot be written"));
    }

    void refuseBinary() {
        close(new CloseReason(CloseCodes.CANNOT_ACCEPT, "JMAP messages are text"));
    }

    @Override
    void pump() {
        Session session = connected;
        if (session == null || closing.get()) {
            return;
        }
        Optional<Answer> next;
        boolean isDone;
        synchronized (this) {
            if (sending || gone) {
                return;
            }
            next = next();
            sending = next.isPresent();
            isDone = requestsInProgress == 0 && ending().isPresent();
        }
        if (next.orElse(null) instanceof Text text) {
            send(session, text.text());
        } else if (next.orElse(null) instanceof LongText text) {
            sendLong(session, text);
        } else if (isDone) {
            close(farewell());
        } else if (hasPassed(KEEP_ALIVE, lastSend)) {
            lastSend = System.nanoTime();
            messages.control().execute(() -> ping(session));
        }
    }

    private Optional<Answer> next() {
        Answer answer = answers.poll();
        if (answer instanceof Text text) {
            text.taken().run();
        }
        return Optional.ofNullable(answer)
                .or(() -> nextAlert()
                        .map(Json::text)
                        .or(() -> nextChange()
                                .map(change -> Json.text(change.json()
                                        .put("pushState", change.pushState().toString()))))
                        .map(text -> new Text(text, () -> {})));
    }

    private void sendLong(Session session, LongText text) {
        try {
            messages.workers().execute(() -> sent(sendParts(session, text)));
        } catch (RejectedExecutionException full) {
            text.drop();
            close(new CloseReason(CloseCodes.TRY_AGAIN_LATER, "This gateway has too many requests in progress"));
        }
    }

    /** Null if all was sent. */
    private @Nullable Throwable sendParts(Session session, LongText text) {
        lastSend = System.nanoTime();
        sendingParts = true;
        try {
            TextParts parts = new TextParts(session, () -> lastSend = System.nanoTime());
            try {
                // The sweep for stalled streams comes first, and so names the reason.
                session.getUserProperties()
                        .put(
                                BLOCKING_SEND_TIMEOUT,
                                streams.settings().stallTimeout().toMillis() + CONTROL_MILLIS);
                text.reply().writeTo(parts);
            } finally {
                text.drop();
            }
            parts.end();
            session.getUserProperties().put(BLOCKING_SEND_TIMEOUT, CONTROL_MILLIS);
            return null;
        } catch (IOException | RuntimeException e) {
            return e;
        } finally {
            sendingParts = false;
        }
    }

    private void send(Session session, String text) {
        lastSend = System.nanoTime();
        try {
            session.getAsyncRemote().sendText(text, result -> sent(result.getException()));
        } catch (IllegalStateException | RejectedExecutionException closed) {
            close(farewell());
        }
    }

    private void sent(@Nullable Throwable failure) {
        if (failure != null) {
            beginEnding(failure instanceof SocketTimeoutException ? Ending.STALLED : Ending.CLIENT);
            close(farewell());
            return;
        }
        synchronized (this) {
            sending = false;
        }
        pump();
    }

    private void ping(Session session) {
        try {
            session.getBasicRemote().sendPing(ByteBuffer.allocate(0));
        } catch (IOException | IllegalStateException clientLeft) {
            close(farewell());
        }
    }

    private CloseReason farewell() {
        return switch (ending().orElse(Ending.CLIENT)) {
            case SIGN_IN -> new CloseReason(CloseCodes.VIOLATED_POLICY, "The credentials no longer hold");
            case STALLED -> NOT_READING;
            case SHUTDOWN -> new CloseReason(CloseCodes.GOING_AWAY, "This gateway is shutting down");
            case CLIENT -> new CloseReason(CloseCodes.GOING_AWAY, "The connection has failed");
        };
    }

    private void close(CloseReason reason) {
        beginEnding(Ending.CLIENT);
        Session session = connected;
        if (session != null && !closing.getAndSet(true)) {
            messages.control().execute(() -> {
                try {
                    session.close(reason);
                } catch (IOException | IllegalStateException e) {
                    LoggerFactory.getLogger(WebSocketStream.class).debug("A WebSocket was closed already", e);
                } finally {
                    gone();
                }
            });
        }
    }

    /** To call when the connection is gone, once or more. */
    void gone() {
        synchronized (this) {
            gone = true;
            answers.forEach(Answer::drop);
            answers.clear();
        }
        closed();
    }

    @Override
    void disconnect() {
        close(farewell());
    }

    /** Tomcat times the messages that are sent whole. */
    @Override
    boolean isStalled(Duration timeout) {
        return (connected == null || sendingParts) && hasPassed(timeout, lastSend);
    }
}
