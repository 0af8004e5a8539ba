package org.kalends.gateway.push;

import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.SendResult;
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
import org.kalends.gateway.signin.LastingSignIn;
import org.kalends.json.Json;
import org.slf4j.LoggerFactory;

/** The sending side of a WebSocket. One message is on its way at a time, and Tomcat is never called under our lock. */
final class WebSocketStream extends PushStream {
    /** In characters. Refusals hold no slot, so this is what bounds them. */
    private static final int MAX_WAITING_REFUSALS = 1 << 20;

    private static final String BLOCKING_SEND_TIMEOUT = "org.apache.tomcat.websocket.BLOCKING_SEND_TIMEOUT";
    private static final CloseReason NOT_READING =
            new CloseReason(CloseCodes.VIOLATED_POLICY, "The client does not read");

    private final Streams streams;
    private final SocketMessages messages;
    private final String publicUrl;
    private final Queue<Answer> answers = new ArrayDeque<>(1);
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile @Nullable Session connected;
    private volatile long lastSend = System.nanoTime();
    private int requestsInProgress;
    private long waitingRefusals;
    private boolean sending;
    private boolean gone;

    /** {@code taken} runs when it leaves the queue. */
    private record Answer(String text, Runnable taken) {}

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
        session.getUserProperties().put(BLOCKING_SEND_TIMEOUT, 5000L);
        connected = session;
        pump();
    }

    synchronized void requestBegan() {
        requestsInProgress++;
    }

    void respond(String text, Runnable freeSlot) {
        synchronized (this) {
            requestsInProgress--;
            queue(new Answer(text, freeSlot));
        }
        pump();
    }

    void refuse(String text) {
        boolean overflows;
        synchronized (this) {
            overflows = waitingRefusals > MAX_WAITING_REFUSALS;
            if (!overflows) {
                waitingRefusals += text.length();
                queue(new Answer(text, () -> waitingRefusals -= text.length()));
            }
        }
        if (overflows) {
            beginEnding(Ending.STALLED);
        }
        pump();
    }

    private void queue(Answer answer) {
        if (gone) {
            answer.taken().run();
        } else {
            answers.add(answer);
        }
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
        Optional<String> text;
        boolean isDone;
        synchronized (this) {
            if (sending || gone) {
                return;
            }
            text = next();
            sending = text.isPresent();
            isDone = requestsInProgress == 0 && ending().isPresent();
        }
        if (text.isPresent()) {
            send(session, text.get());
        } else if (isDone) {
            close(farewell());
        } else if (hasPassed(KEEP_ALIVE, lastSend)) {
            lastSend = System.nanoTime();
            messages.control().execute(() -> ping(session));
        }
    }

    private Optional<String> next() {
        Optional<Answer> answer = Optional.ofNullable(answers.poll());
        answer.ifPresent(each -> each.taken().run());
        return answer.map(Answer::text)
                .or(() -> nextAlert().map(Json::text))
                .or(() -> nextChange()
                        .map(change -> Json.text(change.json()
                                .put("pushState", change.pushState().toString()))));
    }

    private void send(Session session, String text) {
        lastSend = System.nanoTime();
        try {
            session.getAsyncRemote().sendText(text, this::sent);
        } catch (IllegalStateException | RejectedExecutionException closed) {
            close(farewell());
        }
    }

    private void sent(SendResult result) {
        if (!result.isOK()) {
            beginEnding(result.getException() instanceof SocketTimeoutException ? Ending.STALLED : Ending.CLIENT);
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
            answers.forEach(answer -> answer.taken().run());
            answers.clear();
        }
        closed();
    }

    @Override
    void disconnect() {
        close(farewell());
    }

    /** Once there is a connection, Tomcat times each part of a message. */
    @Override
    boolean isStalled(Duration timeout) {
        return connected == null && hasPassed(timeout, lastSend);
    }
}
