package org.kalends.contracts.caldav;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kalends.json.Id;
import org.kalends.json.Json;

/**
 * A client's WebDAV request, which the gateway passes to caldav-service. It travels in the body of the call, ahead of the
 * client's own body, since only the body is signed. The answer's status, body and {@link #ANSWER_HEADERS} are the client's.
 *
 * @param publicUrl by which the client reached the gateway, without a slash at the end
 * @param path as it was sent, from {@link #ROOT} on
 * @param headers those of {@link #HEADERS} that were sent
 */
public record DavRequest(Id caller, String publicUrl, String method, String path, Map<String, String> headers) {
    /** POST, on caldav-service. */
    public static final String PATH = "/internal/v1/dav";

    /** The public path under which everything is. */
    public static final String ROOT = "/dav";

    public static final List<String> HEADERS = List.of(
            "Brief",
            "Content-Type",
            "Depth",
            "Destination",
            "If",
            "If-Match",
            "If-None-Match",
            "If-Schedule-Tag-Match",
            "Overwrite",
            "Prefer",
            "Schedule-Reply");

    public static final List<String> ANSWER_HEADERS =
            List.of("Allow", "Content-Type", "DAV", "ETag", "Location", "Retry-After", "Schedule-Tag");

    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name)).map(String::strip);
    }

    /** Whether it may change data, so that a lost answer cannot be reported as "not done". */
    public boolean mayWrite() {
        return !Set.of("GET", "HEAD", "OPTIONS", "POST", "PROPFIND", "REPORT").contains(method);
    }

    public void writeTo(OutputStream out) throws IOException {
        Frames.write(Json.bytes(this), out);
    }

    /** Leaves the stream at the client's body. */
    public static DavRequest read(InputStream in) throws IOException {
        return Json.MAPPER.readValue(Frames.read(in), DavRequest.class);
    }
}
