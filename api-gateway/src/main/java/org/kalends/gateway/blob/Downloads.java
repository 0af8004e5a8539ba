package org.kalends.gateway.blob;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.ServiceProblems;
import org.kalends.json.Id;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Streams files from event-service. A user chose their content, and perhaps their type, so no browser may run one as a page of this origin. */
@Component
public final class Downloads {
    private final InternalClient client;
    private final Slots<Id> perUser;
    private final Slots<Service> total;

    /**
     * @param target the call to event-service
     * @param patience how long event-service may stay silent, if that is not as for any other call
     * @param attachment names the file, given the headers of event-service's answer
     */
    public record Source(
            String target,
            @Nullable Duration patience,
            String cacheControl,
            Function<HttpHeaders, Attachment> attachment) {}

    Downloads(InternalClient client, DownloadLimits limits, Refusals refusals) {
        this.client = client;
        this.perUser = new Slots<>(Limit.MAX_CONCURRENT_DOWNLOAD, limits.maxConcurrentDownload(), refusals);
        this.total = new Slots<>(Limit.MAX_CONCURRENT_DOWNLOAD_TOTAL, limits.maxConcurrentDownloadTotal(), refusals);
    }

    /** Within the download limits. */
    public void send(Id user, Source source, HttpServletResponse response) throws IOException {
        perUser.within(user, () -> total.within(Service.EVENT_SERVICE, () -> fetch(source, response)));
    }

    private void fetch(Source source, HttpServletResponse response) {
        try {
            client.download(
                    Service.EVENT_SERVICE,
                    source.target(),
                    source.patience(),
                    answer -> relay(answer, source, response));
        } catch (InternalCallException failure) {
            throw ServiceProblems.lost(failure, false);
        }
    }

    private static long relay(InternalClient.Answer answer, Source source, HttpServletResponse response)
            throws IOException {
        if (answer.status() != HttpStatus.OK.value()) {
            ServiceProblems.relay(answer, response);
            return 0;
        }
        Attachment attachment = source.attachment().apply(answer.headers());
        response.setContentType(attachment.type());
        if (answer.length() >= 0) {
            response.setContentLengthLong(answer.length());
        }
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, attachment.disposition());
        response.setHeader(HttpHeaders.CACHE_CONTROL, source.cacheControl());
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        // From here a failure breaks the connection, so that no error is ever cached under these headers.
        response.flushBuffer();
        return answer.body().transferTo(response.getOutputStream());
    }
}
