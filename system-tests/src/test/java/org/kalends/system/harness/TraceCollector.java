package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.kalends.standalone.host.Ports;

/** Takes traces by OTLP over HTTP. The numbers are those of the fields in OpenTelemetry's trace.proto. */
public final class TraceCollector {
    private static final long STATUS_ERROR = 2;

    private final Queue<Span> spans = new ConcurrentLinkedQueue<>();
    private final HttpServer server;

    /** {@code raw} is all that was sent of it. */
    public record Span(
            String service, String name, String traceId, String id, String parentId, boolean failed, String raw) {
        @Override
        public String toString() {
            return service + ": " + name;
        }
    }

    TraceCollector() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/v1/traces", exchange -> {
            children(UnknownFieldSet.parseFrom(exchange.getRequestBody().readAllBytes()), 1)
                    .forEach(this::keep);
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
    }

    private void keep(UnknownFieldSet ofResource) {
        String service = children(ofResource, 1)
                .flatMap(resource -> children(resource, 1))
                .filter(attribute -> bytes(attribute, 1).toStringUtf8().equals("service.name"))
                .flatMap(attribute -> children(attribute, 2))
                .map(value -> bytes(value, 1).toStringUtf8())
                .findFirst()
                .orElseThrow();
        children(ofResource, 2)
                .flatMap(ofScope -> children(ofScope, 2))
                .forEach(span -> spans.add(new Span(
                        service,
                        bytes(span, 5).toStringUtf8(),
                        hex(span, 1),
                        hex(span, 2),
                        hex(span, 4),
                        children(span, 15)
                                .anyMatch(status ->
                                        status.getField(3).getVarintList().contains(STATUS_ERROR)),
                        span.toByteString().toString(ISO_8859_1))));
    }

    private static Stream<UnknownFieldSet> children(UnknownFieldSet message, int field) {
        return message.getField(field).getLengthDelimitedList().stream().map(bytes -> {
            try {
                return UnknownFieldSet.parseFrom(bytes);
            } catch (InvalidProtocolBufferException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static ByteString bytes(UnknownFieldSet message, int field) {
        return ByteString.copyFrom(message.getField(field).getLengthDelimitedList());
    }

    private static String hex(UnknownFieldSet message, int field) {
        return HexFormat.of().formatHex(bytes(message, field).toByteArray());
    }

    String endpoint() {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/v1/traces";
    }

    public List<Span> all() {
        return List.copyOf(spans);
    }

    /** The trace's spans, once they include these, each written as {@code service: name}. */
    public List<Span> awaitTrace(String traceId, String... wanted) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> spans.stream()
                                .filter(span -> span.traceId().equals(traceId))
                                .toList(),
                        found -> found.stream().map(Span::toString).toList().containsAll(List.of(wanted)));
    }

    void stop() {
        server.stop(0);
    }
}
