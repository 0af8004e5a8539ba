package org.kalends.kit.internal;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import org.kalends.contracts.Service;
import org.kalends.kit.Limits;
import org.kalends.kit.http.Problems;
import org.kalends.kit.http.Spool;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/** Refuses every request to a service's own port that is not signed with the deployment's secret. */
public final class SignatureFilter extends OncePerRequestFilter {
    /** The request attribute that holds the checked body, as a {@link Spool}. */
    public static final String BODY = "kalends.body";

    /** Result references and JSON escapes can make a batch larger than the request that it came from. */
    private static final int BATCH_GROWTH = 16;

    private final Signatures signatures;
    private final Service self;
    private final long maxSize;

    SignatureFilter(Signatures signatures, Service self, Limits limits) {
        this.signatures = signatures;
        this.self = self;
        this.maxSize = Math.max(limits.maxSizeUpload(), Math.max(limits.maxSizeRequest(), 10_000_000L) * BATCH_GROWTH);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String query = request.getQueryString();
        Optional<byte[]> digest = signatures.verify(
                Objects.requireNonNullElse(request.getHeader(Signatures.HEADER), ""),
                self,
                request.getMethod(),
                request.getRequestURI() + (query == null ? "" : "?" + query));
        if (digest.isEmpty()) {
            refuse(response);
            return;
        }
        try (Spool body = Spool.read(request.getInputStream(), maxSize);
                InputStream content = body.open()) {
            if (MessageDigest.isEqual(digest.get(), body.sha256())) {
                request.setAttribute(BODY, body);
                chain.doFilter(withBody(request, content), response);
            } else {
                refuse(response);
            }
        } catch (Spool.TooLargeException e) {
            Problems.write(
                    response, HttpStatus.CONTENT_TOO_LARGE, "The body is larger than this service's limits allow");
        }
    }

    private static void refuse(HttpServletResponse response) throws IOException {
        Problems.write(
                response, HttpStatus.UNAUTHORIZED, "This port takes only signed calls from other Kalends services");
    }

    private static HttpServletRequest withBody(HttpServletRequest request, InputStream content) {
        ServletInputStream stream = new ServletInputStream() {
            private boolean finished;

            @Override
            public int read() throws IOException {
                return noteEnd(content.read());
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return noteEnd(content.read(buffer, offset, length));
            }

            private int noteEnd(int result) {
                finished = result < 0;
                return result;
            }

            @Override
            public boolean isFinished() {
                return finished;
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {
                throw new IllegalStateException("The body has already been read");
            }
        };
        return new HttpServletRequestWrapper(request) {
            @Override
            public ServletInputStream getInputStream() {
                return stream;
            }
        };
    }
}
