package org.kalends.gateway.blob;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.kalends.contracts.calls.SignIn;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.gateway.edge.Routes;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Streams a blob, under the name and the type that its URL asks for. */
@RestController
final class DownloadEndpoint {
    private final Downloads downloads;

    DownloadEndpoint(Downloads downloads) {
        this.downloads = downloads;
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
        downloads.send(
                user.principalId(),
                new Downloads.Source(target, null, "private, immutable, max-age=31536000", headers -> attachment),
                response);
    }
}
