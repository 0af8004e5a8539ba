package org.kalends.kit.tracing;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A span that is this thread's current one until it is closed. Its name and tags must hold nothing of a user's. */
public final class Step implements AutoCloseable {
    static final Step NONE = new Step("", Span.NOOP, () -> {});

    private static final Logger LOG = LoggerFactory.getLogger("org.kalends.steps");

    private final Span span;
    private final Tracer.SpanInScope scope;
    private final long started = System.nanoTime();
    private String name;
    private String outcome = "done";

    Step(String name, Span span, Tracer.SpanInScope scope) {
        this.name = name;
        this.span = span;
        this.scope = scope;
    }

    void rename(String better) {
        name = better;
        span.name(better);
    }

    public Step tag(String key, String value) {
        span.tag(key, value);
        return this;
    }

    /** {@code type} is a word of our own, or a class's name; never an exception's message. */
    public void failed(String type) {
        if (this != NONE) {
            outcome = "failed (" + type + ")";
            span.tag("error.type", type).error(new Failure(type));
        }
    }

    @Override
    public void close() {
        if (this != NONE && LOG.isDebugEnabled()) {
            LOG.debug("{}: {} after {} ms", name, outcome, (System.nanoTime() - started) / 1_000_000);
        }
        scope.close();
        span.end();
    }

    /** A span's status can be set only by an exception. */
    private static final class Failure extends Exception {
        Failure(String type) {
            super(type, null, false, false);
        }
    }
}
