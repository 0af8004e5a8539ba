package org.kalends.jmap;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A request-level error (RFC 8620 section 3.6.1). */
public final class RequestError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String type;
    private final @Nullable String limit;

    private RequestError(String type, String detail, @Nullable String limit) {
        super(detail, null, false, false);
        this.type = type;
        this.limit = limit;
    }

    public static RequestError notJson(String detail) {
        return new RequestError("notJSON", detail, null);
    }

    public static RequestError notRequest(String detail) {
        return new RequestError("notRequest", detail, null);
    }

    public static RequestError unknownCapability(String uri) {
        return new RequestError("unknownCapability", "This server does not support the capability " + uri, null);
    }

    public static RequestError limit(String limit, String detail) {
        return new RequestError("limit", detail, limit);
    }

    public URI type() {
        return URI.create("urn:ietf:params:jmap:error:" + type);
    }

    /** The name of the limit that was exceeded, for errors of that type. */
    public @Nullable String limit() {
        return limit;
    }
}
