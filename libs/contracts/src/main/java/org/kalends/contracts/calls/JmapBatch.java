package org.kalends.contracts.calls;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.Dispatcher.Result;
import org.kalends.json.Id;
import org.kalends.json.Json;

/**
 * Consecutive method calls for one service, made as {@code caller}.
 *
 * <p>The answer is lines of JSON: a header, then the arguments of each response. The gateway can so pass them on
 * without parsing them.
 */
public record JmapBatch(Caller caller, Request request) {
    /** POST, on every service that owns a data type. */
    public static final String PATH = "/internal/v1/jmap";

    record Header(List<Entry> responses, Map<Id, Id> createdIds) {}

    /** An older service sends no {@code nanos}. */
    record Entry(
            String name,
            String callId,
            int octets,
            @Nullable Long nanos) {}

    public static void writeResult(Result result, OutputStream out) throws IOException {
        List<Entry> entries = result.responses().stream()
                .map(response -> new Entry(
                        response.name(),
                        response.callId(),
                        Math.toIntExact(response.size()),
                        response.time().toNanos()))
                .toList();
        out.write(Json.bytes(new Header(entries, result.createdIds())));
        out.write('\n');
        for (MethodResponse response : result.responses()) {
            response.writeArguments(out);
            out.write('\n');
        }
    }

    /** Takes one response's arguments off the stream, and keeps them where it likes. */
    @FunctionalInterface
    public interface Keeper {
        MethodResponse keep(String name, InputStream arguments, int octets, String callId) throws IOException;
    }

    /** Throws if the answer was cut short. */
    public static Result readResult(InputStream answer) throws IOException {
        return readResult(
                answer, (name, in, octets, callId) -> MethodResponse.ofBytes(name, in.readNBytes(octets), callId));
    }

    public static Result readResult(InputStream answer, Keeper keeper) throws IOException {
        InputStream in = new BufferedInputStream(answer);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int octet = next(in); octet != '\n'; octet = next(in)) {
            line.write(octet);
        }
        Header header = Json.MAPPER.readValue(line.toByteArray(), Header.class);
        List<MethodResponse> responses = new ArrayList<>();
        for (Entry entry : header.responses()) {
            responses.add(keeper.keep(entry.name(), in, entry.octets(), entry.callId())
                    .took(Duration.ofNanos(Objects.requireNonNullElse(entry.nanos(), 0L))));
            next(in);
        }
        return new Result(responses, header.createdIds());
    }

    private static int next(InputStream in) throws IOException {
        int octet = in.read();
        if (octet < 0) {
            throw new EOFException("The answer to a batch ends early");
        }
        return octet;
    }
}
