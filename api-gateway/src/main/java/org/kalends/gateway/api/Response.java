package org.kalends.gateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.call.Dispatcher;
import org.kalends.json.Json;

/** The Response object (RFC 8620 section 3.4). */
public record Response(Dispatcher.Result result, boolean withCreatedIds, String sessionState) {
    /**
     * By hand, so that what the services wrote passes through unparsed.
     *
     * @param extension members that go first
     */
    public void write(Map<String, String> extension, OutputStream out) throws IOException {
        write("{", out);
        for (Map.Entry<String, String> member : extension.entrySet()) {
            write(Json.text(member.getKey()) + ":" + Json.text(member.getValue()) + ",", out);
        }
        write("\"methodResponses\":[", out);
        String separator = "";
        for (MethodResponse response : result.responses()) {
            write(separator + "[" + Json.text(response.name()) + ",", out);
            response.writeArguments(out);
            write("," + Json.text(response.callId()) + "]", out);
            separator = ",";
        }
        write(withCreatedIds ? "],\"createdIds\":" + Json.text(result.createdIds()) : "]", out);
        write(",\"sessionState\":" + Json.text(sessionState) + "}", out);
    }

    private static void write(String json, OutputStream out) throws IOException {
        out.write(json.getBytes(UTF_8));
    }
}
