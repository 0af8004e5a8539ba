package org.kalends.kit.lifecycle;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;

/**
 * Holds a shutdown up between the drop of readiness and the closing of the port, since a load balancer learns of it
 * late. Meanwhile every answer ends its connection. Callers' pools would otherwise keep sending here, and a write that
 * met the closing of its connection would have an unknown outcome.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class Drain implements ApplicationListener<ContextClosedEvent>, Filter {
    private static final Logger LOG = LoggerFactory.getLogger(Drain.class);

    private final ApplicationContext context;
    private final Started started;
    private final Duration delay;
    private volatile boolean draining;

    Drain(ApplicationContext context, Started started, ShutdownSettings settings) {
        this.context = context;
        this.started = started;
        this.delay = settings.delay();
    }

    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
        // The management port has a context of its own, whose events come here too.
        if (!event.getApplicationContext().equals(context)) {
            return;
        }
        draining = true;
        if (started.hasHappened() && !delay.isZero()) {
            LOG.info("No longer ready, and serving for another {} ms", delay.toMillis());
            try {
                TimeUnit.MILLISECONDS.sleep(delay.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (draining) {
            ((HttpServletResponse) response).setHeader(HttpHeaders.CONNECTION, "close");
        }
        chain.doFilter(request, response);
    }
}
