package org.kalends.gateway.feed;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.Export;
import org.kalends.contracts.calls.FeedRequest;
import org.kalends.gateway.edge.ClientAddress;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Rate;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.problem.ServiceProblems;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves feed links. The secret in the path is the only credential. */
@RestController
final class FeedEndpoint {
    private final InternalClient client;
    private final ClientAddress addresses;
    private final Rate<String> rate;
    private final Slots<String> perLink;
    private final Slots<Id> perAccount;
    private final Slots<Service> total;

    FeedEndpoint(InternalClient client, ClientAddress addresses, FeedRequestLimits limits, Refusals refusals) {
        this.client = client;
        this.addresses = addresses;
        this.rate = new Rate<>(Limit.FEED_REQUESTS_PER_SECOND, limits.feedRequestsPerSecond(), refusals);
        this.perLink = new Slots<>(Limit.MAX_CONCURRENT_FEED, limits.maxConcurrentFeed(), refusals);
        this.perAccount =
                new Slots<>(Limit.MAX_CONCURRENT_FEED_IN_ACCOUNT, limits.maxConcurrentFeedInAccount(), refusals);
        this.total = new Slots<>(Limit.MAX_CONCURRENT_FEED_TOTAL, limits.maxConcurrentFeedTotal(), refusals);
    }

    @GetMapping(Routes.FEED)
    void feed(
            @PathVariable String accountId,
            @PathVariable String secret,
            HttpServletRequest http,
            HttpServletResponse response)
            throws IOException {
        rate.admit(addresses.of(http));
        FeedRequest request = new FeedRequest(
                Id.parse(accountId).orElseThrow(FeedEndpoint::notFound),
                secret,
                knownTags(http),
                !HttpMethod.HEAD.matches(http.getMethod()));
        perLink.within(
                secret,
                () -> perAccount.within(
                        request.accountId(),
                        () -> total.within(Service.EVENT_SERVICE, () -> fetch(request, response))));
    }

    /** If-None-Match compares weakly, which lets a proxy that compresses mark our tag as weak. */
    private static List<String> knownTags(HttpServletRequest http) {
        return Collections.list(http.getHeaders(HttpHeaders.IF_NONE_MATCH)).stream()
                .flatMap(header -> ETag.parse(header).stream())
                .map(tag -> tag.isWildcard() ? FeedRequest.ANY_TAG : tag.tag())
                .toList();
    }

    private void fetch(FeedRequest request, HttpServletResponse response) {
        try {
            client.exchange(
                    Service.EVENT_SERVICE,
                    HttpMethod.POST,
                    FeedRequest.PATH,
                    MediaType.APPLICATION_JSON,
                    Spool.of(Json.bytes(request)),
                    answer -> relay(answer, response));
        } catch (InternalCallException failure) {
            throw ServiceProblems.lost(failure, false);
        }
    }

    private static long relay(InternalClient.Answer answer, HttpServletResponse response) throws IOException {
        if (answer.status() == HttpStatus.NOT_FOUND.value()) {
            throw notFound();
        }
        if (answer.status() >= HttpStatus.BAD_REQUEST.value()) {
            ServiceProblems.relay(answer, response);
            return 0;
        }
        response.setHeader(HttpHeaders.ETAG, answer.headers().getETag());
        // No cache may answer for a link that has been revoked.
        response.setHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        if (answer.status() == HttpStatus.NOT_MODIFIED.value()) {
            response.setStatus(answer.status());
            return 0;
        }
        response.setContentType(Export.Format.ICS.mediaType());
        response.setHeader(HttpHeaders.CONTENT_LENGTH, answer.headers().getFirst(FeedRequest.LENGTH_HEADER));
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("X-Robots-Tag", "noindex");
        if (answer.status() == HttpStatus.NO_CONTENT.value()) {
            return 0;
        }
        // From here a failure breaks the connection, so that no error is ever kept under this ETag.
        response.flushBuffer();
        return answer.body().transferTo(response.getOutputStream());
    }

    private static Refusal notFound() {
        return new Refusal(HttpStatus.NOT_FOUND, "This feed does not exist, or has been revoked");
    }
}
