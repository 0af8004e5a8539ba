package org.kalends.gateway.blob;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.SignIn;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.ServiceProblems;
import org.kalends.json.Id;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Streams a blob. A user chose its content and its type, so no browser may run it as a page of this origin. */
@RestController
final class DownloadEndpoint {
    private final InternalClient client;
    private final Slots<Id> perUser;
    private final Slots<Service> total;

    DownloadEndpoint(InternalClient client, DownloadLimits limits, Refusals refusals) {
        this.client = client;
        this.perUser = new Slots<>(Limit.MAX_CONCURRENT_DOWNLOAD, limits.maxConcurrentDownload(), refusals);
        this.total = new Slots<>(Limit.MAX_CONCURRENT_DOWNLOAD_TOTAL, limits.maxConcurrentDownloadTotal(), refusals);
    }

    @GetMapping(Routes.DOWNLOAD + "**")
    void download(
            @AuthenticationPrincipal SignIn user,
            @PathVariable String accountId,
            @PathVariable String blobId,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String target = StoredBlob.downloadPath(
                user.principalId(), PathIds.parse("accountId", accountId), PathIds.parse("blobId", blobId));
        Attachment attachment = Attachment.of(request.getRequestURI(), request.getQueryString());
        perUser.within(
                user.principalId(),
                () -> total.within(Service.EVENT_SERVICE, () -> fetch(target, attachment, response)));
    }

    private void fetch(String target, Attachment attachment, HttpServletResponse response) {
        try {
            client.exchange(
                    Service.EVENT_SERVICE,
                    HttpMethod.GET,
                    target,
                    MediaType.APPLICATION_OCTET_STREAM,
                    Spool.of(new byte[0]),
                    answer -> relay(answer, attachment, response));
        } catch (InternalCallException failure) {
            throw ServiceProblems.lost(failure, false);
        }
    }

    private static long relay(InternalClient.Answer answer, Attachment attachment, HttpServletResponse response)
            throws IOException {
        if (answer.status() != HttpStatus.OK.value()) {
            ServiceProblems.relay(answer, response);
            return 0;
        }
        response.setContentType(attachment.type());
        if (answer.length() >= 0) {
            response.setContentLengthLong(answer.length());
        }
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, attachment.disposition());
        response.setHeader(HttpHeaders.CACHE_CONTROL, "private, immutable, max-age=31536000");
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        // From here a failure breaks the connection, so that no error is ever cached under these headers.
        response.flushBuffer();
        return answer.body().transferTo(response.getOutputStream());
    }
}
