package org.kalends.kit.tracing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a trace, as W3C Trace Context writes it. It is all that passes between services, and into queues. */
public record TraceParent(String value) {
    /** In HTTP and in Kafka. */
    public static final String HEADER = "traceparent";

    private static final Pattern FORM = Pattern.compile("[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}");

    /** Null for anything else, since a bad trace is no reason to refuse work. */
    public static @Nullable TraceParent parse(@Nullable String text) {
        return text != null && FORM.matcher(text).matches() ? new TraceParent(text) : null;
    }

    public static @Nullable TraceParent parse(byte @Nullable [] header) {
        return header == null ? null : parse(new String(header, US_ASCII));
    }

    public byte[] bytes() {
        return value.getBytes(US_ASCII);
    }
}
