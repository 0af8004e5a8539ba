package org.kalends.alert.push;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.impl.io.DefaultHttpResponseParserFactory;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.config.RegistryBuilder;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.pool.PoolConcurrencyPolicy;
import org.apache.hc.core5.pool.PoolReusePolicy;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.kalends.kit.http.HttpCalls;

/**
 * Posts to URLs that users chose. The address rule is the client's only resolver, so it connects to the very addresses
 * that were checked. It follows no redirect and uses no proxy, and an answer is bounded in size and in time.
 */
final class PushClient implements Closeable {
    private static final Http1Config BOUNDED_HEAD =
            Http1Config.custom().setMaxLineLength(8192).setMaxHeaderCount(100).build();

    /** A body up to this size is read, only so that the connection can be used again. */
    private static final int MAX_BODY_OCTETS = 4096;

    private static final ContentType JSON = ContentType.create("application/json");

    private final AddressRule rule;
    private final Duration timeout;
    private final Clock clock;
    private final CloseableHttpClient http;
    private final ScheduledThreadPoolExecutor deadlines =
            new ScheduledThreadPoolExecutor(1, Threads.named("push-deadline-"));

    PushClient(AddressRule rule, AddressRule.Resolver resolver, Duration timeout, int connections, Clock clock) {
        this.rule = rule;
        this.timeout = timeout;
        this.clock = clock;
        deadlines.setRemoveOnCancelPolicy(true);

        var pool = new PoolingHttpClientConnectionManager(
                new DefaultHttpClientConnectionOperator(
                        // A plain socket would obey the JVM's SOCKS settings.
                        proxy -> new Socket(Proxy.NO_PROXY),
                        null,
                        new CheckedDns(rule, resolver),
                        RegistryBuilder.<TlsSocketStrategy>create()
                                .register("https", DefaultClientTlsStrategy.createDefault())
                                .build()),
                PoolConcurrencyPolicy.STRICT,
                PoolReusePolicy.LIFO,
                TimeValue.ofMinutes(5),
                new ManagedHttpClientConnectionFactory(
                        BOUNDED_HEAD, null, new DefaultHttpResponseParserFactory(BOUNDED_HEAD)));
        pool.setMaxTotal(connections);
        pool.setDefaultMaxPerRoute(connections);
        pool.setDefaultConnectionConfig(ConnectionConfig.custom()
                // Leaves time for a host's next address.
                .setConnectTimeout(Timeout.ofMilliseconds(timeout.toMillis() / 3))
                .setSocketTimeout(Timeout.of(timeout))
                .setTimeToLive(TimeValue.ofMinutes(5))
                // A verification that is lost to a closed connection is never sent again.
                .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                .build());
        this.http = HttpCalls.plainClient()
                .setConnectionManager(pool)
                .setRoutePlanner(new DefaultRoutePlanner(null))
                .setUserAgent("Kalends")
                .evictIdleConnections(TimeValue.ofSeconds(30))
                .build();
    }

    private record CheckedDns(AddressRule rule, AddressRule.Resolver resolver) implements DnsResolver {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            return rule.addresses(host, resolver);
        }

        /** The default would answer a failed look-up with an unresolved address, in place of the reason. */
        @Override
        public List<InetSocketAddress> resolve(String host, int port) throws UnknownHostException {
            return Arrays.stream(resolve(host))
                    .map(address -> new InetSocketAddress(address, port))
                    .toList();
        }

        @Override
        public String resolveCanonicalHostname(String host) {
            return host;
        }
    }

    Result post(String url, Map<String, String> headers, byte[] body) {
        // Again, as its host may have been taken off the allowed ones.
        if (rule.fault(url).isPresent()) {
            return new Result(Result.Outcome.BLOCKED);
        }
        HttpPost request = new HttpPost(URI.create(url));
        headers.forEach(request::setHeader);
        request.setEntity(new ByteArrayEntity(body, JSON));
        Future<?> deadline = deadlines.schedule(request::cancel, timeout.toMillis(), TimeUnit.MILLISECONDS);
        Result result = new Result(Result.Outcome.UNREACHABLE);
        try (ClassicHttpResponse response = http.executeOpen(null, request, null)) {
            Header retryAfter = response.getFirstHeader(HttpHeaders.RETRY_AFTER);
            result = new Result(
                    Result.Outcome.of(response.getCode()),
                    retryAfter == null ? Duration.ZERO : BackOff.asked(retryAfter.getValue(), clock.instant()));
            // Closing would read on to the end of the body, however long.
            HttpEntity entity = response.getEntity();
            if (entity != null && (entity.getContentLength() < 0 || entity.getContentLength() > MAX_BODY_OCTETS)) {
                request.cancel();
            }
        } catch (AddressRule.NotPublicException e) {
            result = new Result(Result.Outcome.BLOCKED);
        } catch (IOException | IllegalStateException e) {
            // The second is how a cancelled request can end. Once the status is here, it stands.
        } finally {
            deadline.cancel(false);
        }
        return result;
    }

    @Override
    public void close() throws IOException {
        deadlines.shutdownNow();
        http.close();
    }
}
