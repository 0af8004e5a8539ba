package org.kalends.gateway.blob;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.SignIn;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Bodies;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.ServiceProblems;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Takes a whole upload before handing it on, so that a slow client holds nothing of event-service's. */
@RestController
final class UploadEndpoint {
    private final InternalClient client;
    private final Bodies bodies;
    private final Slots<Id> slots;

    UploadEndpoint(InternalClient client, Bodies bodies, Limits limits, Refusals refusals) {
        this.client = client;
        this.bodies = bodies;
        this.slots = new Slots<>(Limit.MAX_CONCURRENT_UPLOAD, limits.maxConcurrentUpload(), refusals);
    }

    private record Uploaded(Id accountId, Id blobId, String type, long size) {}

    @PostMapping({Routes.UPLOAD, Routes.UPLOAD + "/"})
    void upload(
            @AuthenticationPrincipal SignIn user,
            @PathVariable String accountId,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Id account = PathIds.parse("accountId", accountId);
        String declared = request.getHeader(HttpHeaders.CONTENT_TYPE);
        String type = declared == null || declared.isBlank() ? MediaType.APPLICATION_OCTET_STREAM_VALUE : declared;
        slots.within(user.principalId(), () -> {
            try (Spool body = bodies.spool(request)) {
                client.exchange(
                        Service.EVENT_SERVICE,
                        HttpMethod.POST,
                        StoredBlob.uploadPath(user.principalId(), account),
                        MediaType.APPLICATION_OCTET_STREAM,
                        body,
                        answer -> relay(answer, account, type, response));
            } catch (InternalCallException failure) {
                // A blob whose id nobody learnt changes nothing that a client can see.
                throw ServiceProblems.lost(failure, false);
            }
        });
    }

    private static int relay(InternalClient.Answer answer, Id account, String type, HttpServletResponse response)
            throws IOException {
        if (answer.status() / 100 == 2) {
            StoredBlob blob = Json.MAPPER.readValue(answer.body(), StoredBlob.class);
            response.setStatus(HttpStatus.CREATED.value());
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getOutputStream().write(Json.bytes(new Uploaded(account, blob.blobId(), type, blob.size())));
        } else {
            ServiceProblems.relay(answer, response);
        }
        return answer.status();
    }
}
