package org.kalends.process.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A connection to the cluster's gateway that sends just what it is told to, when it is told to. */
final class RawClient implements AutoCloseable {
    private static final int DRIP_MILLIS = 400;

    private final Socket socket = new Socket();

    RawClient(URI gateway) throws IOException {
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout((int) LimitFixture.PATIENCE.toMillis());
        socket.connect(new InetSocketAddress(gateway.getHost(), gateway.getPort()));
    }

    /** The start of a POST of JSON. */
    static String head(String path, String authorization, String framing) {
        return "POST " + path + " HTTP/1.1\r\nHost: kalends.example\r\nContent-Type: application/json\r\n"
                + (authorization.isEmpty() ? "" : "Authorization: " + authorization + "\r\n")
                + framing + "\r\n\r\n";
    }

    RawClient send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return this;
    }

    /** The next status line and headers. */
    String readHead() throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int octet = socket.getInputStream().read();
            assertThat(octet).as("more than %s", head).isNotNegative();
            head.append((char) octet);
        }
        return head.toString();
    }

    /** Sends the text now and then until the gateway ends the connection, and returns what the gateway said. */
    String dripUntilClosed(String drop) throws IOException {
        socket.setSoTimeout(DRIP_MILLIS);
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        while (true) {
            try {
                send(drop);
                socket.getInputStream().transferTo(heard);
                break;
            } catch (SocketTimeoutException stillOpen) {
                // Time for the next drop.
            } catch (IOException reset) {
                break;
            }
        }
        return heard.toString(UTF_8);
    }

    /** Without reading anything, which leaves only a write that fails to tell that the connection has ended. */
    void writeUntilClosed(String text, Duration pause) throws InterruptedException {
        byte[] octets = text.getBytes(UTF_8);
        try {
            while (true) {
                socket.getOutputStream().write(octets);
                TimeUnit.MILLISECONDS.sleep(pause.toMillis());
            }
        } catch (IOException ended) {
            // As awaited.
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
