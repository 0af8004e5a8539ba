package org.kalends.gateway.api;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.kalends.jmap.MethodResponse;
import org.kalends.kit.Faults;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.http.Spool;
import org.slf4j.LoggerFactory;
import tools.jackson.core.exc.JacksonIOException;

/** A {@link Response} that is ready to be sent, and that holds little memory however long its client takes to read. */
public final class Reply implements AutoCloseable {
    private final Spool.Content content;
    private final Closeable resources;
    private final long size;

    private Reply(Spool.Content content, Closeable resources, long size) {
        this.content = content;
        this.resources = resources;
        this.size = size;
    }

    /** Takes over the allotment and the overflow. */
    static Reply of(Response response, Map<String, String> extension, Overflow overflow, Allotment allotment) {
        Reply whole = new Reply(
                out -> response.write(extension, out),
                () -> {
                    allotment.close();
                    overflow.close();
                },
                response.result().responses().stream()
                        .mapToLong(MethodResponse::size)
                        .sum());
        return allotment.hasReserve() || allotment.held() > 2 * Overflow.IN_MEMORY ? whole.movedToFile() : whole;
    }

    private Reply movedToFile() {
        Spool file;
        try {
            file = Spool.written(content);
        } catch (IOException | JacksonIOException e) {
            // The calls have run, so the client must hear of them all the same.
            return this;
        }
        close();
        return new Reply(
                out -> {
                    try (InputStream in = file.open()) {
                        in.transferTo(out);
                    }
                },
                file,
                file.size());
    }

    /** Roughly, in octets. */
    public long size() {
        return size;
    }

    public void writeTo(OutputStream out) throws IOException {
        content.writeTo(out);
    }

    @Override
    public void close() {
        try {
            resources.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Reply.class).warn("A temporary file could not be deleted", Faults.redacted(e));
        }
    }
}
