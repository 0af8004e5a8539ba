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

    /** A body of up to maxSizeUpload. */
    public Spool spool(HttpServletRequest request) {
        long max = limits.maxSizeUpload();
        if (request.getContentLengthLong() > max) {
            throw refusals.exceeded(Limit.MAX_SIZE_UPLOAD, max);
        }
        try {
            return Spool.read(open(request), max);
        } catch (Spool.TooLargeException e) {
            throw refusals.exceeded(Limit.MAX_SIZE_UPLOAD, max);
        } catch (IOException e) {
            throw Refusal.unavailable("The upload cannot be written to the server's temporary folder");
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
