package org.kalends.standalone.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.http.HttpCalls;
import org.springframework.http.HttpHeaders;

/** One HTTP request, which can be sent to one address after another. */
final class Exchange {

    /** Not the JDK's, which can lose the answer to a write on a connection from its pool (JDK-8338569). */
    private static final CloseableHttpClient CLIENT = HttpCalls.plainClient()
            .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                    .setTlsSocketStrategy(DefaultClientTlsStrategy.createSystemDefault())
                    .setDefaultConnectionConfig(HttpCalls.keptConnections()
                            .setConnectTimeout(Timeout.ofSeconds(10))
                            .build())
                    .build())
            .setProxySelector(ProxySelector.getDefault())
            .build();

    private final String method;
    private final String authorization;
    private final Duration patience;
    private @Nullable HttpEntity content;
    private @Nullable Path file;

    /** @param body empty if it went to the file */
    @SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
    record Answer(URI uri, int status, HttpHeaders headers, byte[] body) {

        Optional<String> header(String name) {
            return Optional.ofNullable(headers.getFirst(name));
        }
    }

    /** @param patience how long the server may stay silent */
    Exchange(String method, String authorization, Duration patience) {
        this.method = method;
        this.authorization = authorization;
        this.patience = patience;
    }

    Exchange sending(String type, byte[] body) {
        content = new ByteArrayEntity(body, ContentType.create(type));
        return this;
    }

    /** Only the body of a success goes there. */
    Exchange savingTo(Path target) {
        file = target;
        return this;
    }

    boolean isGet() {
        return method.equals("GET");
    }

    Answer with(URI url) throws IOException {
        HttpUriRequestBase request = new HttpUriRequestBase(method, url);
        request.setConfig(HttpCalls.plainRequest()
                .setResponseTimeout(Timeout.of(patience))
                .build());
        request.setHeader(HttpHeaders.AUTHORIZATION, authorization);
        if (content != null) {
            HttpCalls.setBody(request, content, patience);
        }
        return CLIENT.execute(
                request, response -> new Answer(url, response.getCode(), HttpCalls.headers(response), read(response)));
    }

    private byte[] read(ClassicHttpResponse response) throws IOException {
        HttpEntity entity = response.getEntity();
        InputStream body = entity == null ? InputStream.nullInputStream() : entity.getContent();
        if (file == null || response.getCode() / 100 != 2) {
            return body.readAllBytes();
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            body.transferTo(out);
        }
        return new byte[0];
    }
}
