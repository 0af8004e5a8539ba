package org.kalends.gateway.limits;

import jakarta.servlet.http.HttpServletRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.kalends.gateway.problem.Refusal;
import org.kalends.kit.Limits;
import org.kalends.kit.http.Spool;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Reads request bodies, and stops at the limit whether or not a length was declared. */
@Component
public final class Bodies {
    private final Limits limits;
    private final Refusals refusals;

    Bodies(Limits limits, Refusals refusals) {
        this.limits = limits;
        this.refusals = refusals;
    }

    /** A body of up to maxSizeRequest. */
    public byte[] read(HttpServletRequest request) throws IOException {
        int max = limits.maxSizeRequest();
        if (request.getContentLengthLong() <= max) {
            byte[] body = open(request).readNBytes(max + 1);
            if (body.length <= max) {
                return body;
            }
        }
        throw refusals.exceeded(Limit.MAX_SIZE_REQUEST, max);
    }

    /** The same, of which little is in memory while the client sends it. */
    public Spool spoolRequest(HttpServletRequest request) {
        return spool(request, Limit.MAX_SIZE_REQUEST, limits.maxSizeRequest());
    }

    /** A body of up to maxSizeUpload. */
    public Spool spool(HttpServletRequest request) {
        return spool(request, Limit.MAX_SIZE_UPLOAD, limits.maxSizeUpload());
    }

    private Spool spool(HttpServletRequest request, Limit limit, long max) {
        if (request.getContentLengthLong() > max) {
            throw refusals.exceeded(limit, max);
        }
        try {
            return Spool.read(open(request), max);
        } catch (Spool.TooLargeException e) {
            throw refusals.exceeded(limit, max);
        } catch (IOException e) {
            throw Refusal.unavailable("The body cannot be written to the server's temporary folder");
        }
    }

    /** Tells the client's faults from the server's own. */
    private static InputStream open(HttpServletRequest request) throws IOException {
        return new FilterInputStream(request.getInputStream()) {
            @Override
            public int read(byte[] buffer, int offset, int length) {
                try {
                    return length == 0 ? 0 : in.read(buffer, offset, length);
                } catch (IOException e) {
                    throw new Refusal(HttpStatus.BAD_REQUEST, "The body ended early or its chunks are malformed");
                }
            }
        };
    }
}
