package org.kalends.kit.serving;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.WireNames;
import org.kalends.jmap.call.Dispatcher;
import org.kalends.jmap.call.Method;
import org.kalends.json.NoRoomException;
import org.kalends.kit.Faults;
import org.kalends.kit.Limits;
import org.kalends.kit.metrics.LimitRefusals;
import org.kalends.kit.store.CommitUnknownException;
import org.kalends.kit.store.StoreFaults;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** Answers the gateway's batches. It times each method, and turns any fault into the right method-level error. */
@RestController
final class JmapEndpoint {
    private static final Logger LOG = LoggerFactory.getLogger(JmapEndpoint.class);

    private final Dispatcher dispatcher;

    JmapEndpoint(
            List<JmapMethods> providers, Limits limits, LimitRefusals refusals, MeterRegistry meters, Traces traces) {
        List<Method> methods = providers.stream()
                .flatMap(provider -> provider.methods().stream())
                .map(method -> traced(guarded(method, meters), traces))
                .toList();
        dispatcher = new Dispatcher(methods, limits.maxSizeRequest(), refusals::count);
    }

    @PostMapping(JmapBatch.PATH)
    void answer(@RequestBody JmapBatch batch, HttpServletResponse response) throws IOException {
        Dispatcher.Result result = dispatcher.run(batch.caller(), batch.request());
        response.setContentType(MediaType.APPLICATION_NDJSON_VALUE);
        JmapBatch.writeResult(result, response.getOutputStream());
    }

    private static Method traced(Method method, Traces traces) {
        return new Method(method.name(), method.capability(), call -> {
            try (Step step = traces.part(method.name())) {
                try {
                    return method.handler().apply(call);
                } catch (MethodError error) {
                    if (error.type().isServerFault()) {
                        step.failed(WireNames.of(error.type()));
                    }
                    throw error;
                }
            }
        });
    }

    private static Method guarded(Method method, MeterRegistry meters) {
        Timer answered = timer(method, "ok", meters);
        Timer refused = timer(method, "client_error", meters);
        Timer failed = timer(method, "server_error", meters);
        return new Method(method.name(), method.capability(), call -> {
            Timer.Sample sample = Timer.start(meters);
            try {
                ObjectNode response = method.handler().apply(call);
                sample.stop(answered);
                return response;
            } catch (RuntimeException e) {
                MethodError error = toMethodError(method, e);
                sample.stop(error.type().isServerFault() ? failed : refused);
                throw error;
            }
        });
    }

    private static Timer timer(Method method, String outcome, MeterRegistry meters) {
        return Timer.builder("kalends.jmap.calls")
                .description("JMAP method calls that this service answered")
                .tags("method", method.name(), "outcome", outcome)
                .register(meters);
    }

    private static MethodError toMethodError(Method method, RuntimeException fault) {
        if (fault instanceof MethodError error) {
            return error;
        }
        if (fault instanceof NoRoomException refusal) {
            return MethodError.of(refusal);
        }
        if (fault instanceof CommitUnknownException) {
            LOG.warn("{} lost the database while committing", method.name());
            return MethodError.Type.SERVER_PARTIAL_FAIL.because(
                    "The change may or may not have been saved; fetch the data again");
        }
        if (StoreFaults.isPassing(fault)) {
            LOG.warn("{} found the database unavailable", method.name());
            return MethodError.Type.SERVER_UNAVAILABLE.because(
                    "The database is unavailable, or the account has been busy for too long");
        }
        LOG.error("{} failed", method.name(), Faults.redacted(fault));
        return MethodError.Type.SERVER_FAIL.because("An unexpected error, which is in the server's log");
    }
}
