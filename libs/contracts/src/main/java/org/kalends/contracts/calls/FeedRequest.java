package org.kalends.contracts.calls;

import java.util.List;
import org.kalends.json.Id;

/**
 * Asks event-service for the calendar behind a feed link. It answers with an ETag and 200, 204 in place of a body that
 * is not wanted, or 304. For a link that does not work, whatever the reason, it answers 404.
 *
 * @param knownTags the entity tags of If-None-Match without their quotes, or {@link #ANY_TAG}
 */
public record FeedRequest(Id accountId, String secret, List<String> knownTags, boolean wantsBody) {
    /** POST, so that the secret is in no URL. */
    public static final String PATH = "/internal/v1/feeds";

    /** The link's path on the gateway. */
    public static final String PUBLIC_PATH = "/feeds/{accountId}/{secret}.ics";

    /** The answer's header with the length of the file. */
    public static final String LENGTH_HEADER = "Kalends-Feed-Length";

    public static final String ANY_TAG = "*";

    public static String publicPath(Id accountId, String secret) {
        return PUBLIC_PATH.replace("{accountId}", accountId.value()).replace("{secret}", secret);
    }

    public boolean knows(String tag) {
        return knownTags.contains(tag) || knownTags.contains(ANY_TAG);
    }

    @Override
    public String toString() {
        return "FeedRequest";
    }
}
