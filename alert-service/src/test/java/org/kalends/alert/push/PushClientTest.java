package org.kalends.alert.push;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.alert.push.Result.Outcome;

/** Every name resolves, by a fake resolver, to this test's own server on loopback. */
@Timeout(60)
class PushClientTest {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final String ALLOWED = "allowed.test";
    private static final String ALSO_ALLOWED = "also-allowed.test";

    private final List<String> lookUps = new CopyOnWriteArrayList<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private HttpServer server;
    private Duration timeout = Duration.ofMinutes(2);

    @AfterEach
    void stop() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpHandler handler) throws IOException {
        serve(HttpServer.create(LOOPBACK, 0), handler);
    }

    private void serve(HttpServer created, HttpHandler handler) {
        server = created;
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                requests.add(exchange.getRequestURI().toString());
                handler.handle(exchange);
            }
        });
        server.start();
    }

    private Outcome post(String scheme, String host) throws IOException {
        AddressRule.Resolver resolver = name -> {
            lookUps.add(name);
            return new InetAddress[] {
                InetAddress.getByAddress(name, LOOPBACK.getAddress().getAddress())
            };
        };
        try (PushClient client = new PushClient(
                new AddressRule(List.of(ALLOWED, ALSO_ALLOWED)), resolver, timeout, 8, Clock.systemUTC())) {
            return client.post(
                            scheme + "://" + host + ":" + server.getAddress().getPort() + "/a%2Fb//c?d=e+f%26",
                            Map.of(),
                            new byte[1])
                    .outcome();
        }
    }

    @Test
    void itConnectsToTheAddressOfItsOneLookUpAndKeepsTheUrlAsItIs() throws IOException {
        serve(exchange -> exchange.sendResponseHeaders(201, -1));

        assertThat(post("http", ALLOWED)).isEqualTo(Outcome.DELIVERED);
        assertThat(lookUps).containsExactly(ALLOWED);
        assertThat(requests).containsExactly("/a%2Fb//c?d=e+f%26");
    }

    @Test
    void aNameThatResolvesToAPrivateAddressIsBlocked() throws IOException {
        serve(exchange -> exchange.sendResponseHeaders(201, -1));

        assertThat(post("https", "push.test")).isEqualTo(Outcome.BLOCKED);
        assertThat(lookUps).containsExactly("push.test");
    }

    @Test
    void httpIsBlockedOnceItsHostIsNoLongerAllowed() throws IOException {
        serve(exchange -> exchange.sendResponseHeaders(201, -1));

        assertThat(post("http", "push.test")).isEqualTo(Outcome.BLOCKED);
        assertThat(lookUps).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 307})
    void aRedirectIsNotFollowed(int status) throws IOException {
        serve(exchange -> {
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(status, -1);
        });

        assertThat(post("http", ALLOWED)).isEqualTo(Outcome.FAILED);
        assertThat(requests).hasSize(1);
    }

    @Test
    void theJvmsProxySettingsAreNotEvenAsked() throws IOException {
        serve(exchange -> exchange.sendResponseHeaders(201, -1));
        List<URI> asked = new CopyOnWriteArrayList<>();
        ProxySelector usual = ProxySelector.getDefault();
        ProxySelector.setDefault(new ProxySelector() {
            @Override
            public List<Proxy> select(URI uri) {
                asked.add(uri);
                return List.of(Proxy.NO_PROXY);
            }

            @Override
            public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
        });
        try {
            assertThat(post("http", ALLOWED)).isEqualTo(Outcome.DELIVERED);
        } finally {
            ProxySelector.setDefault(usual);
        }
        assertThat(asked).isEmpty();
    }

    @Test
    void anEndlessBodyIsNotRead() throws IOException {
        serve(exchange -> {
            exchange.sendResponseHeaders(201, 0);
            while (!Thread.currentThread().isInterrupted()) {
                exchange.getResponseBody().write(new byte[1024]);
            }
        });

        assertThat(post("http", ALLOWED)).isEqualTo(Outcome.DELIVERED);
    }

    @Test
    void anOversizedHeaderIsNoAnswer() throws IOException {
        serve(exchange -> {
            exchange.getResponseHeaders().add("Filler", "x".repeat(100_000));
            exchange.sendResponseHeaders(201, -1);
        });

        assertThat(post("http", ALLOWED)).isEqualTo(Outcome.UNREACHABLE);
    }

    @Test
    void anAnswerThatTricklesIsCutOff() throws IOException {
        timeout = Duration.ofSeconds(2);
        serve(exchange -> {
            exchange.sendResponseHeaders(201, 4000);
            while (!Thread.currentThread().isInterrupted()) {
                exchange.getResponseBody().write(0);
                exchange.getResponseBody().flush();
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        });

        assertThat(post("http", ALLOWED)).isEqualTo(Outcome.DELIVERED);
    }

    @Test
    void httpsNeedsATrustedCertificateForTheUrlsHost(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("server.p12");
        serve(httpsServer(store), exchange -> exchange.sendResponseHeaders(201, -1));
        assertThat(post("https", ALLOWED)).isEqualTo(Outcome.UNREACHABLE);

        Properties usual = (Properties) System.getProperties().clone();
        System.setProperty("javax.net.ssl.trustStore", store.toString());
        System.setProperty("javax.net.ssl.trustStorePassword", "password");
        try {
            assertThat(post("https", ALSO_ALLOWED)).isEqualTo(Outcome.UNREACHABLE);
            assertThat(requests).isEmpty();
            assertThat(post("https", ALLOWED)).isEqualTo(Outcome.DELIVERED);
        } finally {
            System.setProperties(usual);
        }
    }

    private static HttpsServer httpsServer(Path store) throws Exception {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=" + ALLOWED,
                        "-ext",
                        "san=dns:" + ALLOWED,
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        "password")
                .start();
        assertThat(keytool.waitFor()).isZero();
        char[] password = "password".toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), password), password);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer https = HttpsServer.create(LOOPBACK, 0);
        https.setHttpsConfigurator(new HttpsConfigurator(tls));
        return https;
    }
}
