package org.kalends.scheduling.imip;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.tracing.Traces;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.stereotype.Component;
import org.subethamail.smtp.server.SMTPServer;
import org.subethamail.smtp.server.Session;
import org.subethamail.smtp.server.SessionHandler;

/** The SMTP port for incoming iMIP. It takes mail for our own users, and never relays. */
@Component
final class ImipServer implements SmartLifecycle, SessionHandler {
    /** The least that RFC 5321 allows. A mail server sends to the rest in a second transaction. */
    private static final int MAX_RECIPIENTS = 100;

    private final ImipSettings settings;
    private final Intake intake;
    private final Traces traces;
    private final TaskScheduler scheduler;
    private final Map<Session, Future<?>> deadlines = new ConcurrentHashMap<>();
    private volatile @Nullable SMTPServer server;

    ImipServer(ImipSettings settings, Intake intake, TaskScheduler scheduler, Traces traces) {
        this.traces = traces;
        this.settings = settings;
        this.intake = intake;
        this.scheduler = scheduler;
    }

    @Override
    public void start() {
        Integer port = settings.port();
        if (port == null) {
            return;
        }
        SMTPServer started = SMTPServer.port(port)
                .bindAddress(settings.bind())
                .hostName("kalends.invalid")
                .softwareName("Kalends")
                .insertReceivedHeaders(false)
                .maxMessageSize(settings.maxSize())
                .maxConnections(settings.maxConnections())
                .maxRecipients(MAX_RECIPIENTS)
                .connectionTimeoutMs(
                        (int) Math.min(Integer.MAX_VALUE, settings.timeout().toMillis()))
                .sessionHandler(this)
                .messageHandlerFactory(context -> new MailTransaction(intake, settings.maxSize(), traces))
                .build();
        try {
            started.start();
        } catch (RuntimeException e) {
            throw new FailureAnalyzedException(
                    "The port for incoming mail, " + port + ", cannot be opened on "
                            + settings.bind().getHostAddress() + ".",
                    "Choose another with KALENDS_IMIP_PORT or KALENDS_IMIP_BIND.",
                    e);
        }
        server = started;
    }

    /** The library bounds only silence, so a client that sends a little now and then could stay for ever. */
    @Override
    public SessionAcceptance accept(Session session) {
        deadlines.put(
                session,
                scheduler.schedule(session::quit, scheduler.getClock().instant().plus(settings.timeout())));
        return SessionAcceptance.success();
    }

    @Override
    public void onSessionEnd(Session session) {
        Future<?> deadline = deadlines.remove(session);
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    @Override
    public void stop() {
        SMTPServer running = server;
        server = null;
        if (running != null) {
            running.stop();
        }
    }

    @Override
    public boolean isRunning() {
        return server != null;
    }
}
