package org.kalends.kit.http;

import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.util.TimeValue;
import org.springframework.http.HttpHeaders;

/** What the clients of a Kalends server share. */
public final class HttpCalls {

    /** A write sent down a connection that a restart has closed would have an unknown outcome, so check early. */
    private static final TimeValue CHECK_WHEN_IDLE_FOR = TimeValue.ofMilliseconds(200);

    /**
     * Less than the minute of silence after which a server closes one, which no check can foresee. A balancer also picks
     * a replica for each connection, so one that has just started would otherwise get none of a busy pool's calls.
     */
    private static final TimeValue REUSE_FOR = TimeValue.ofSeconds(50);

    private HttpCalls() {}

    /** Keeps connections so that no request is sent down one that has been closed. */
    public static ConnectionConfig.Builder keptConnections() {
        return ConnectionConfig.custom()
                .setValidateAfterInactivity(CHECK_WHEN_IDLE_FOR)
                .setTimeToLive(REUSE_FOR);
    }

    public static HttpHeaders headers(ClassicHttpResponse response) {
        HttpHeaders headers = new HttpHeaders();
        response.headerIterator().forEachRemaining(header -> headers.add(header.getName(), header.getValue()));
        return headers;
    }
}
