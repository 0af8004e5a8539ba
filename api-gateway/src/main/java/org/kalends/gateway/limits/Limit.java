package org.kalends.gateway.limits;

import org.springframework.http.HttpStatus;

/** A limit, with the status that refuses a request past it. */
public enum Limit {
    MAX_SIZE_REQUEST("maxSizeRequest", HttpStatus.BAD_REQUEST, "octets in a request"),
    MAX_CALLS_IN_REQUEST("maxCallsInRequest", HttpStatus.BAD_REQUEST, "method calls in a request"),
    MAX_SIZE_RESPONSE("maxSizeResponse", HttpStatus.BAD_REQUEST, "octets in a response"),

    MIN_CLIENT_RATE("minClientRate", HttpStatus.REQUEST_TIMEOUT, "octets a second, or more, to or from a client"),
    MAX_SLOW_CLIENTS("maxSlowClients", HttpStatus.REQUEST_TIMEOUT, "requests that wait for their clients"),
    MAX_CONCURRENT_TOTAL("maxConcurrentTotal", HttpStatus.TOO_MANY_REQUESTS, "HTTP requests at once for all users"),
    MAX_SIZE_UPLOAD("maxSizeUpload", HttpStatus.CONTENT_TOO_LARGE, "octets in an upload"),
    MAX_CONCURRENT_REQUESTS("maxConcurrentRequests", HttpStatus.TOO_MANY_REQUESTS, "API requests at once for a user"),
    MAX_CONCURRENT_UPLOAD("maxConcurrentUpload", HttpStatus.TOO_MANY_REQUESTS, "uploads at once for a user"),
    MAX_CONCURRENT_DOWNLOAD("maxConcurrentDownload", HttpStatus.TOO_MANY_REQUESTS, "downloads at once for a user"),
    MAX_CONCURRENT_DOWNLOAD_TOTAL(
            "maxConcurrentDownloadTotal", HttpStatus.TOO_MANY_REQUESTS, "downloads at once for all users"),
    MAX_CONCURRENT_FEED("maxConcurrentFeed", HttpStatus.TOO_MANY_REQUESTS, "requests at once for a feed"),
    MAX_CONCURRENT_FEED_IN_ACCOUNT(
            "maxConcurrentFeedInAccount", HttpStatus.TOO_MANY_REQUESTS, "requests at once for an account's feeds"),
    MAX_CONCURRENT_FEED_TOTAL("maxConcurrentFeedTotal", HttpStatus.TOO_MANY_REQUESTS, "requests at once for all feeds"),
    FEED_REQUESTS_PER_SECOND(
            "feedRequestsPerSecond", HttpStatus.TOO_MANY_REQUESTS, "requests for feeds a second from an address"),
    MAX_CONCURRENT_RSVP("maxConcurrentRsvp", HttpStatus.TOO_MANY_REQUESTS, "requests at once for the RSVP page"),
    RSVP_REQUESTS_PER_SECOND(
            "rsvpRequestsPerSecond",
            HttpStatus.TOO_MANY_REQUESTS,
            "requests for the RSVP page a second from an address"),
    MAX_STREAMS("maxStreams", HttpStatus.TOO_MANY_REQUESTS, "event sources and WebSockets at once for a user"),
    MAX_STREAMS_TOTAL(
            "maxStreamsTotal", HttpStatus.TOO_MANY_REQUESTS, "event sources and WebSockets at once for all users"),
    REQUESTS_PER_SECOND("requestsPerSecond", HttpStatus.TOO_MANY_REQUESTS, "requests a second for a user"),
    FAILED_SIGN_INS_PER_MINUTE(
            "failedSignInsPerMinute", HttpStatus.TOO_MANY_REQUESTS, "failed sign-ins a minute for a name and address");

    final String wireName;
    final HttpStatus status;
    final String unit;

    Limit(String wireName, HttpStatus status, String unit) {
        this.wireName = wireName;
        this.status = status;
        this.unit = unit;
    }
}
