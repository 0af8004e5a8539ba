package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A connection to an SMTP port on loopback, which sends just what it is given. Each method returns the last reply. */
public final class Smtp implements AutoCloseable {
    private final Socket socket;
    private final BufferedReader in;
    private final String greeting;

    public Smtp(int port) {
        try {
            socket = new Socket(InetAddress.getLoopbackAddress(), port);
            socket.setSoTimeout(60_000);
            in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
            greeting = reply();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String greeting() {
        return greeting;
    }

    /** Stops at the first refusal. The mail's lines may end in LF. */
    public String send(String from, List<String> to, byte[] mail) {
        List<String> lines = new ArrayList<>(List.of("EHLO mx.example", "MAIL FROM:<" + from + ">"));
        to.forEach(address -> lines.add("RCPT TO:<" + address + ">"));
        lines.add("DATA");
        lines.add(new String(mail, ISO_8859_1)
                        .stripTrailing()
                        .replaceAll("\r?\n", "\r\n")
                        .replace("\n.", "\n..") + "\r\n.");
        String reply = "";
        for (String line : lines) {
            reply = say(line);
            if (!reply.startsWith("2") && !reply.startsWith("3")) {
                break;
            }
        }
        return reply;
    }

    /** The reply is empty if the server has hung up. */
    public String say(String line) {
        try {
            socket.getOutputStream().write((line + "\r\n").getBytes(ISO_8859_1));
            return reply();
        } catch (IOException e) {
            return "";
        }
    }

    private String reply() throws IOException {
        String line = in.readLine();
        while (line != null && line.matches("\\d{3}-.*")) {
            line = in.readLine();
        }
        return Objects.toString(line, "");
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
