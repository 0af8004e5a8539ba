package org.kalends.kit.tracing;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Makes spans. A trace begins only where a request or a mail comes in, so that periodic work adds none. Ids are made
 * and passed on whether or not the trace is sampled, because the logs carry them.
 */
public final class Traces {
    private final Tracer tracer;
    private final Propagator propagator;

    Traces(Tracer tracer, Propagator propagator) {
        this.tracer = tracer;
        this.propagator = propagator;
    }

    /** For what comes in from outside. It continues the caller's trace, or else begins one. */
    public Step serve(String name, @Nullable TraceParent parent) {
        return start(
                name, (parent == null ? tracer.spanBuilder().setNoParent() : after(parent)).kind(Span.Kind.SERVER));
    }

    /** For work that has waited in a queue. */
    public Step resume(String name, @Nullable TraceParent parent) {
        return parent == null ? Step.NONE : start(name, after(parent).kind(Span.Kind.CONSUMER));
    }

    /** For a call to another service. */
    public Step call(String name) {
        TraceContext current = tracer.currentTraceContext().context();
        return current == null
                ? Step.NONE
                : start(name, tracer.spanBuilder().setParent(current).kind(Span.Kind.CLIENT));
    }

    /** For a part of the current step. */
    public Step part(String name) {
        TraceContext current = tracer.currentTraceContext().context();
        return current == null ? Step.NONE : start(name, tracer.spanBuilder().setParent(current));
    }

    /** What to pass on, if this thread is in a trace. */
    public @Nullable TraceParent current() {
        TraceContext current = tracer.currentTraceContext().context();
        return current == null
                ? null
                : new TraceParent("00-" + current.traceId() + "-" + current.spanId()
                        + (Boolean.TRUE.equals(current.sampled()) ? "-01" : "-00"));
    }

    /** The same for a column. */
    public @Nullable String currentText() {
        TraceParent current = current();
        return current == null ? null : current.value();
    }

    /** Runs each task in the trace of the thread that hands it over. */
    public Executor carriedBy(Executor executor) {
        return tracer.currentTraceContext().wrap(executor);
    }

    private Span.Builder after(TraceParent parent) {
        return propagator.extract(parent, (carrier, key) -> key.equals(TraceParent.HEADER) ? carrier.value() : null);
    }

    private Step start(String name, Span.Builder builder) {
        Span span = builder.name(name).start();
        return new Step(name, span, tracer.withSpan(span));
    }
}
