package org.kalends.system.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Collectors;
import org.kalends.system.harness.User;

/** A connection on which a test writes HTTP by hand, so that it can be malformed or unfinished. */
final class Wire implements Closeable {
    private final Socket socket;

    Wire(URI server, String text) throws IOException {
        socket = new Socket(server.getHost(), server.getPort());
        socket.setSoTimeout(60_000);
        send(text);
    }

    /** A request line and headers, signed in as the user. */
    static String head(User user, String methodAndTarget, String... headers) {
        String basic = Base64.getEncoder().encodeToString((user.email() + ":" + user.password()).getBytes(UTF_8));
        return methodAndTarget + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: Basic " + basic
                + Arrays.stream(headers).map(header -> "\r\n" + header).collect(Collectors.joining()) + "\r\n\r\n";
    }

    void send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    /** Reads up to and including the text, or to the end. */
    String readThrough(String end) throws IOException {
        StringBuilder read = new StringBuilder();
        for (int octet;
                read.indexOf(end) < 0 && (octet = socket.getInputStream().read()) >= 0; ) {
            read.append((char) octet);
        }
        return read.toString();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
