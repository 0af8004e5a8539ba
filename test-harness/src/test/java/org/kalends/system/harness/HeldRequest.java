package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.internal.Signatures;

/** A POST that the server has begun to serve, and whose body the test holds back. */
public final class HeldRequest implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final URI url;
    private final byte[] body;
    private final Socket socket;
    private final BufferedReader in;

    private HeldRequest(URI url, String credentials, byte[] body) throws IOException {
        this.url = url;
        this.body = body;
        socket = new Socket(url.getHost(), url.getPort());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        String head = String.join(
                "\r\n",
                "POST " + url.getRawPath() + " HTTP/1.1",
                "Host: " + url.getAuthority(),
                credentials,
                "Content-Type: application/json",
                "Content-Length: " + body.length,
                "Expect: 100-continue",
                "\r\n");
        socket.getOutputStream().write(head.getBytes(UTF_8));
        assertThat(status()).isEqualTo(100);
    }

    /** Through the gateway. Its answer is 201. */
    public static HeldRequest upload(User user) throws IOException {
        return new HeldRequest(
                URI.create(user.uploadUrl(user.id())), "Authorization: " + user.authorization(), "{}".getBytes(UTF_8));
    }

    /** An empty batch, as the gateway would send it to a service. Its answer is 200. */
    public static HeldRequest batch(Service service, URI url, String secret) throws IOException {
        byte[] batch = Json.bytes(new JmapBatch(
                new Caller(new Id("nobody"), ClientOptions.CONFORMING), new Request(Set.of(), List.of(), null)));
        String signature = new Signatures(secret, Clock.systemUTC())
                .sign(service, "POST", JmapBatch.PATH, Digests.sha256().digest(batch));
        return new HeldRequest(url.resolve(JmapBatch.PATH), Signatures.HEADER + ": " + signature, batch);
    }

    /** Waits until the server takes no new connection. Then it sends the body, and returns the answer's status. */
    public int finishOnceThePortIsClosed() throws IOException {
        await().atMost(PATIENCE).until(this::isRefused);
        socket.getOutputStream().write(body);
        return status();
    }

    private boolean isRefused() throws IOException {
        try {
            new Socket(url.getHost(), url.getPort()).close();
            return false;
        } catch (ConnectException refused) {
            return true;
        }
    }

    private int status() throws IOException {
        List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
        assertThat(head).as("the head of an answer").isNotEmpty();
        return Integer.parseInt(head.get(0).split(" ", -1)[1]);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
