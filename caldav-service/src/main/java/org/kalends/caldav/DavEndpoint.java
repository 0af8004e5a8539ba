package org.kalends.caldav;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import org.kalends.caldav.backend.Services;
import org.kalends.caldav.content.Allowance;
import org.kalends.caldav.content.Renderer;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.DavLimits;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.method.Methods;
import org.kalends.caldav.node.Site;
import org.kalends.contracts.caldav.DavRequest;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.NoRoomException;
import org.kalends.kit.Limits;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Takes the requests that the gateway passes on, and turns every refusal and outage into a DAV:error. */
@RestController
final class DavEndpoint {
    private static final String RETRY_SECONDS = "5";

    private final InternalClient client;
    private final Renderer renderer;
    private final DavMetrics metrics;
    private final Limits limits;
    private final DavLimits davLimits;
    private final LimitRefusals refusals;
    private final Counter xmlTooLarge;
    private final Clock clock;

    DavEndpoint(
            InternalClient client,
            Renderer renderer,
            DavMetrics metrics,
            Limits limits,
            DavLimits davLimits,
            LimitRefusals refusals,
            MeterRegistry meters,
            Clock clock) {
        this.client = client;
        this.renderer = renderer;
        this.metrics = metrics;
        this.limits = limits;
        this.davLimits = davLimits;
        this.refusals = refusals;
        this.xmlTooLarge = LimitRefusals.counter("maxSizeXml", meters);
        this.clock = clock;
    }

    @PostMapping(DavRequest.PATH)
    void answer(InputStream call, HttpServletResponse response) throws IOException {
        long began = System.nanoTime();
        DavRequest request = DavRequest.read(call);
        Allotment.ofThread().ifPresent(allotment -> allotment.belongsTo(request.caller()));
        Exchange exchange = new Exchange(request, call, response, davLimits, xmlTooLarge);
        Methods methods = new Methods(new Site(
                exchange, new Services(client, exchange), renderer, limits, new Allowance(limits, refusals), clock));
        HttpStatus outcome = HttpStatus.INTERNAL_SERVER_ERROR;
        try {
            methods.answer();
            outcome = HttpStatus.valueOf(response.getStatus());
        } catch (DavError | InternalCallException | NoRoomException failure) {
            if (response.isCommitted()) {
                throw failure;
            }
            DavError error = toDavError(failure, request);
            outcome = error.status();
            refuse(error, exchange, response);
        } finally {
            metrics.record(methods.operation(), outcome, Duration.ofNanos(System.nanoTime() - began));
        }
    }

    private DavError toDavError(RuntimeException failure, DavRequest request) {
        String cause = String.valueOf(failure.getMessage());
        if (failure instanceof NoRoomException refusal) {
            refusals.count(ServiceLimit.MAX_SIZE_IN_MEMORY);
            return new DavError(
                    refusal.isPassing() ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.CONTENT_TOO_LARGE, cause);
        }
        if (failure instanceof InternalCallException lost) {
            if (lost.isTooLarge()) {
                return new DavError(HttpStatus.CONTENT_TOO_LARGE, cause);
            }
            return request.mayWrite() && lost.mayHaveRun()
                    ? new DavError(HttpStatus.GATEWAY_TIMEOUT, cause + "; the change may have been saved")
                    : new DavError(HttpStatus.SERVICE_UNAVAILABLE, cause);
        }
        return (DavError) failure;
    }

    private static void refuse(DavError error, Exchange exchange, HttpServletResponse response) throws IOException {
        response.reset();
        if (error.status() == HttpStatus.SERVICE_UNAVAILABLE) {
            exchange.header(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
        }
        if (error.status() == HttpStatus.METHOD_NOT_ALLOWED) {
            exchange.header(HttpHeaders.ALLOW, Methods.ALLOWED);
        }
        exchange.answer(error.status(), error.toXml());
    }
}
