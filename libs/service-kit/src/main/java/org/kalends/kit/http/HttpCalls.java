package org.kalends.kit.http;

import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.HttpEntityWrapper;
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

    /** A socket takes so much without waiting for the other end. */
    private static final int BUFFERED_OCTETS = 8192;

    private HttpCalls() {}

    /** Sends each request once and as it is written: no retry, redirect, cookie or compression. */
    public static HttpClientBuilder plainClient() {
        return HttpClients.custom()
                .setDefaultRequestConfig(plainRequest().build())
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableContentCompression();
    }

    /** Answers no challenge and offers no upgrade. A request's own settings replace the client's, so start them from here. */
    public static RequestConfig.Builder plainRequest() {
        return RequestConfig.custom().setAuthenticationEnabled(false).setProtocolUpgradeEnabled(false);
    }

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

    /**
     * Gives the request a body, and fails it with a {@link SocketTimeoutException} unless the server takes all of that in
     * time. A socket's own time-out is for reads alone.
     */
    public static void setBody(HttpUriRequestBase request, HttpEntity body, Duration patience) {
        request.setEntity(
                body.getContentLength() >= 0 && body.getContentLength() <= BUFFERED_OCTETS
                        ? body
                        : new HttpEntityWrapper(body) {
                            @Override
                            public void writeTo(OutputStream out) throws IOException {
                                CompletableFuture<Boolean> isLate = new CompletableFuture<Boolean>()
                                        .completeOnTimeout(true, patience.toMillis(), TimeUnit.MILLISECONDS);
                                var unused = isLate.thenApply(late -> late && request.cancel());
                                try {
                                    super.writeTo(out);
                                    out.flush();
                                } catch (IOException e) {
                                    throw isLate.getNow(false)
                                            ? new SocketTimeoutException("The server did not take the body in time")
                                            : e;
                                } finally {
                                    isLate.complete(false);
                                }
                            }
                        });
    }
}
