package org.kalends.contracts.calls;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The public VAPID keys (RFC 9749) that are in use, oldest first; there is always one. A new key is announced ahead of
 * its time, so that all gateways and alert-services change to it at the same moment.
 */
public record ApplicationServerKeys(List<Key> keys) {
    /** GET from alert-service. */
    public static final String PATH = "/internal/v1/vapid-keys";

    /** How often a gateway asks. */
    public static final Duration POLL = Duration.ofSeconds(3);

    /** How far ahead a new key is announced. */
    public static final Duration NOTICE = Duration.ofSeconds(10);

    /**
     * @param applicationServerKey the uncompressed point in base64url
     * @param retiredAt when the subscriptions that use it end; null until it has a successor
     */
    public record Key(
            String applicationServerKey,
            Instant advertisedFrom,
            @Nullable Instant retiredAt) {}

    /** The one that the Session has, and that a new subscription gets. */
    public Key advertisedAt(Instant now) {
        return keys.stream()
                .filter(key -> !key.advertisedFrom().isAfter(now))
                .reduce((older, newer) -> newer)
                .orElse(keys.get(0));
    }
}
