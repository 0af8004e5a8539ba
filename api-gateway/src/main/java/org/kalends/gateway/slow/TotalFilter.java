package org.kalends.gateway.slow;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Bounds the requests in progress, each of which has buffers. The pool of threads does not follow the heap. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 11) // Inside the filter that writes refusals.
final class TotalFilter implements Filter {
    private final int size;
    private final Semaphore free;
    private final Refusals refusals;

    TotalFilter(ClientLimits limits, Refusals refusals) {
        this.size = limits.maxConcurrentTotal();
        this.free = new Semaphore(size);
        this.refusals = refusals;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (!free.tryAcquire()) {
            throw refusals.exceeded(Limit.MAX_CONCURRENT_TOTAL, size).retryAfter(Duration.ofSeconds(1));
        }
        try {
            chain.doFilter(request, response);
        } finally {
            free.release();
        }
    }
}
