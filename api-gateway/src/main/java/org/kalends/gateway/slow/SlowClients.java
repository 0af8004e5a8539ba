package org.kalends.gateway.slow;

import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Knows the connections that wait for their clients, and cuts off those that are overdue. When there are too many, a
 * newcomer displaces another rather than being refused, so that filling the places keeps nobody out.
 */
@Component
final class SlowClients implements WebServerFactoryCustomizer<TomcatServletWebServerFactory>, DisposableBean {
    private static final long SWEEP_MILLIS = 500;

    private final Set<Pace> idle = new LinkedHashSet<>();
    private final Set<Pace> waiting = new HashSet<>();
    private final ScheduledExecutorService sweeper;
    private final ClientLimits limits;

    /** The web server is set up before the metrics are. */
    private final ObjectProvider<Refusals> refusals;

    SlowClients(ClientLimits limits, ObjectProvider<Refusals> refusals) {
        this.limits = limits;
        this.refusals = refusals;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("slow-clients-");
        threads.setDaemon(true);
        sweeper = Executors.newSingleThreadScheduledExecutor(threads);
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.setProtocol(PacedProtocol.class.getName());
        factory.addConnectorCustomizers(connector -> ((PacedProtocol) connector.getProtocolHandler()).reportTo(this));
        var unused = sweeper.scheduleWithFixedDelay(this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    }

    Pace connected(SocketChannel socket) {
        Pace pace = new Pace(socket, this, limits);
        pace.idle();
        return pace;
    }

    void file(Pace pace, boolean isIdle, boolean isWaiting) {
        Pace displaced = null;
        synchronized (this) {
            idle.remove(pace);
            waiting.remove(pace);
            if (isIdle && idle.add(pace) && idle.size() > limits.maxIdleConnections()) {
                displaced = idle.iterator().next();
                idle.remove(displaced);
            } else if (isWaiting && waiting.add(pace) && waiting.size() > limits.maxSlowClients()) {
                long now = System.nanoTime();
                // Not the one with the least credit, which next to those who have saved some is always the newcomer.
                displaced = Collections.min(waiting, Comparator.comparingLong(each -> each.waitingSince() - now));
                waiting.remove(displaced);
            }
        }
        if (displaced != null) {
            displaced.cutOff();
            if (isWaiting) {
                refusals.getObject().count(Limit.MAX_SLOW_CLIENTS);
            }
        }
    }

    private void sweep() {
        List<Pace> overdue = new ArrayList<>();
        synchronized (this) {
            long now = System.nanoTime();
            waiting.removeIf(pace -> pace.deadline() - now < 0 && overdue.add(pace));
        }
        for (Pace pace : overdue) {
            refusals.getObject().count(Limit.MIN_CLIENT_RATE);
            pace.cutOff();
        }
    }

    @Override
    public void destroy() {
        sweeper.shutdownNow();
    }
}
