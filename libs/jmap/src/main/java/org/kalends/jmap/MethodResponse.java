package org.kalends.jmap;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Footprint;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.node.ObjectNode;

/** One entry of {@code methodResponses}. Its arguments stay text until a later call refers to them. */
public final class MethodResponse {
    private static final String ERROR = "error";

    /** A text of up to this is kept beside its tree without asking. */
    private static final int SMALL_OCTETS = 256 * 1024;

    /** One that is longer than this, or that finds no room, is written twice: once just to measure it. */
    private static final int MAX_KEPT_OCTETS = 8 * SMALL_OCTETS;

    private static final ObjectWriter WRITER = Json.MAPPER
            .writer()
            .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .without(StreamWriteFeature.FLUSH_PASSED_TO_STREAM);

    private final String name;
    private final String callId;
    private @Nullable Text text;
    private @Nullable ObjectNode arguments;
    private Duration time = Duration.ZERO;
    private long size = -1;

    /** Compact UTF-8 JSON, which need not be in memory. */
    public interface Text {
        long size();

        InputStream open() throws IOException;
    }

    private record Pieces(List<byte[]> pieces, long size) implements Text {
        @Override
        public InputStream open() {
            return new SequenceInputStream(Collections.enumeration(
                    pieces.stream().map(ByteArrayInputStream::new).toList()));
        }
    }

    private MethodResponse(String name, String callId) {
        this.name = name;
        this.callId = callId;
    }

    public static MethodResponse of(String name, ObjectNode arguments, String callId) {
        MethodResponse response = new MethodResponse(name, callId);
        response.arguments = arguments;
        return response;
    }

    public static MethodResponse ofBytes(String name, byte[] arguments, String callId) {
        return ofText(name, new Pieces(List.of(arguments), arguments.length), callId);
    }

    public static MethodResponse ofText(String name, Text arguments, String callId) {
        MethodResponse response = new MethodResponse(name, callId);
        response.text = arguments;
        return response;
    }

    public static MethodResponse error(MethodError error, String callId) {
        return of(ERROR, error.toJson(), callId);
    }

    /** Notes how long the service worked on the call. */
    public MethodResponse took(Duration work) {
        time = work;
        return this;
    }

    /** Zero where the service did not say. */
    public Duration time() {
        return time;
    }

    public String name() {
        return name;
    }

    public String callId() {
        return callId;
    }

    public boolean isError() {
        return name.equals(ERROR);
    }

    /** Parsing them counts towards the {@link Usage}. */
    public ObjectNode arguments() {
        if (arguments == null) {
            try (InputStream scanned = requireNonNull(text).open();
                    InputStream parsed = requireNonNull(text).open()) {
                // An error is flat, and must be readable after a write whatever room is left.
                Usage.current().hold(isError() ? 0 : Footprint.ofText(scanned));
                arguments = Json.MAPPER.readValue(parsed, ObjectNode.class);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return arguments;
    }

    /** The arguments as compact UTF-8 JSON, which never holds a line feed. */
    public byte[] argumentBytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writeArguments(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Writes what {@link #argumentBytes} gives, without ever holding all of a long text. */
    public void writeArguments(OutputStream out) throws IOException {
        if (text == null) {
            WRITER.writeValue(out, arguments);
            return;
        }
        if (text instanceof Pieces inMemory) {
            for (byte[] piece : inMemory.pieces()) {
                out.write(piece);
            }
            return;
        }
        try (InputStream in = text.open()) {
            in.transferTo(out);
        }
    }

    /** The octets that {@link #writeArguments} writes. */
    public long size() {
        if (text == null && size < 0) {
            Measure measure = new Measure();
            WRITER.writeValue(measure, arguments);
            size = measure.count;
            text = measure.kept == null ? null : new Pieces(measure.kept, size);
        }
        return text == null ? size : text.size();
    }

    private static final class Measure extends OutputStream {
        @Nullable
        List<byte[]> kept = new ArrayList<>();

        long count;

        @Override
        public void write(int octet) {
            write(new byte[] {(byte) octet}, 0, 1);
        }

        @Override
        public void write(byte[] octets, int offset, int length) {
            count += length;
            if (kept != null
                    && count <= MAX_KEPT_OCTETS
                    && (count <= SMALL_OCTETS || Usage.current().tryHold(length))) {
                kept.add(Arrays.copyOfRange(octets, offset, offset + length));
            } else {
                kept = null;
            }
        }
    }
}
