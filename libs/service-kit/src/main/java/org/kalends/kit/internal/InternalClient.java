package org.kalends.kit.internal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ConnectionRequestTimeoutException;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.InputStreamEntity;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.kit.http.HttpCalls;
import org.kalends.kit.http.Spool;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.TraceParent;
import org.kalends.kit.tracing.Traces;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.JacksonIOException;

/** Makes signed calls to other services. It never retries, and throws {@link InternalCallException} on failure. */
public final class InternalClient implements Closeable {
    private static final int MAX_CONNECTIONS = 512;
    private static final Timeout CONNECT = Timeout.ofSeconds(3);

    private final Map<Service, URI> urls;
    private final Signatures signatures;
    private final Traces traces;
    private final Duration timeout;
    private final RequestConfig config;
    private final CloseableHttpClient http;

    /** A service's answer, whose body can be read only inside the {@link Reader}. */
    public record Answer(
            int status, @Nullable String contentType, long length, HttpHeaders headers, InputStream body) {}

    /** An IOException from here counts as a lost answer. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(Answer answer) throws IOException;
    }

    InternalClient(
            Service self, Environment environment, InternalSettings settings, Signatures signatures, Traces traces) {
        this.traces = traces;
        this.urls = ServiceUrls.peersOf(self, environment);
        this.signatures = signatures;
        this.timeout = settings.timeout();
        this.config = RequestConfig.custom()
                .setConnectionRequestTimeout(CONNECT)
                .setResponseTimeout(Timeout.of(timeout))
                .setProtocolUpgradeEnabled(false)
                .build();
        this.http = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setMaxConnPerRoute(MAX_CONNECTIONS)
                        .setMaxConnTotal(MAX_CONNECTIONS * Service.values().length)
                        .setDefaultConnectionConfig(HttpCalls.keptConnections()
                                .setConnectTimeout(CONNECT)
                                .build())
                        .build())
                .setDefaultRequestConfig(config)
                .evictIdleConnections(TimeValue.ofSeconds(30))
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableContentCompression()
                .build();
    }

    /** False for an optional service that this deployment does without. */
    public boolean knows(Service service) {
        return urls.containsKey(service);
    }

    /** Posts JSON and reads a JSON answer. */
    public <T> T post(Service service, String path, Object body, Class<T> answerType) {
        return post(service, path, body, answer -> Json.MAPPER.readValue(answer.body(), answerType));
    }

    /** Posts JSON. The reader sees only a 2xx answer. */
    public <T> T post(Service service, String path, Object body, Reader<T> reader) {
        Spool json;
        try {
            json = Spool.written(out -> Json.MAPPER.writeValue(out, body));
        } catch (IOException | JacksonIOException e) {
            throw new InternalCallException(
                    service, "was not called, as the temporary folder cannot be written", false);
        }
        try (json) {
            return exchange(
                    service, HttpMethod.POST, path, MediaType.APPLICATION_JSON, json, successOnly(service, reader));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The reader sees only a 2xx answer. */
    public <T> T get(Service service, String target, Reader<T> reader) {
        Spool none = Spool.of(new byte[0]);
        return exchange(
                service, HttpMethod.GET, target, MediaType.APPLICATION_JSON, none, successOnly(service, reader));
    }

    /**
     * Any call. The reader sees every answer but a refused signature.
     *
     * @param target the path and query, percent-encoded
     */
    public <T> T exchange(
            Service service, HttpMethod method, String target, MediaType type, Spool body, Reader<T> reader) {
        return exchange(service, method, target, type, body, config, reader);
    }

    /**
     * A GET whose reader sees every answer but a refused signature.
     *
     * @param patience how long the service may stay silent, or null for the usual time
     */
    public <T> T download(Service service, String target, @Nullable Duration patience, Reader<T> reader) {
        RequestConfig patient = patience == null
                ? config
                : RequestConfig.copy(config)
                        .setResponseTimeout(Timeout.of(patience))
                        .build();
        return exchange(
                service,
                HttpMethod.GET,
                target,
                MediaType.APPLICATION_OCTET_STREAM,
                Spool.of(new byte[0]),
                patient,
                reader);
    }

    private <T> T exchange(
            Service service,
            HttpMethod method,
            String target,
            MediaType type,
            Spool body,
            RequestConfig requestConfig,
            Reader<T> reader) {
        try (Step step = traces.call(method.name() + " " + service.moduleName())) {
            try {
                return send(service, method, target, type, body, requestConfig, reader);
            } catch (InternalCallException e) {
                step.failed(e.getClass().getName());
                throw e;
            }
        }
    }

    private <T> T send(
            Service service,
            HttpMethod method,
            String target,
            MediaType type,
            Spool body,
            RequestConfig requestConfig,
            Reader<T> reader) {
        HttpClientContext context = HttpClientContext.create();
        context.setRequestConfig(requestConfig);
        HttpUriRequestBase request = new HttpUriRequestBase(method.name(), requireNonNull(urls.get(service)));
        request.setPath(target);
        request.setHeader(Signatures.HEADER, signatures.sign(service, method.name(), target, body.sha256()));
        TraceParent trace = traces.current();
        if (trace != null) {
            request.setHeader(TraceParent.HEADER, trace.value());
        }
        try (InputStream content = body.open()) {
            if (!method.equals(HttpMethod.GET)) {
                HttpCalls.setBody(
                        request,
                        new InputStreamEntity(content, body.size(), ContentType.parse(type.toString())),
                        timeout);
            }
            return http.execute(request, context, response -> reader.read(answer(service, response)));
        } catch (ConnectException
                | ConnectTimeoutException
                | ConnectionRequestTimeoutException
                | UnknownHostException
                | NoRouteToHostException e) {
            throw new InternalCallException(service, "cannot be reached", false);
        } catch (IOException | JacksonException e) {
            throw new InternalCallException(service, "did not answer", true);
        }
    }

    private static Answer answer(Service service, ClassicHttpResponse response) throws IOException {
        if (response.getCode() == HttpStatus.UNAUTHORIZED.value()) {
            throw new InternalCallException(service, "refused the signature: the secrets or the clocks differ", false);
        }
        HttpHeaders headers = HttpCalls.headers(response);
        HttpEntity entity = response.getEntity();
        return entity == null
                ? new Answer(response.getCode(), null, 0, headers, InputStream.nullInputStream())
                : new Answer(
                        response.getCode(),
                        entity.getContentType(),
                        entity.getContentLength(),
                        headers,
                        entity.getContent());
    }

    /** A service answers 503, like any 4xx, only when it has done nothing. */
    private static <T> Reader<T> successOnly(Service service, Reader<T> reader) {
        return answer -> {
            int status = answer.status();
            if (status == HttpStatus.CONTENT_TOO_LARGE.value()) {
                throw InternalCallException.tooLarge(service);
            }
            if (status / 100 != 2) {
                boolean mayHaveRun = status / 100 == 5 && status != HttpStatus.SERVICE_UNAVAILABLE.value();
                throw new InternalCallException(service, "answered " + status, mayHaveRun);
            }
            return reader.read(answer);
        };
    }

    @Override
    public void close() throws IOException {
        http.close();
    }
}
