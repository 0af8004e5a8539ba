package org.kalends.contracts.messages;

import java.time.Instant;
import org.kalends.json.Id;

/** A user made or revoked a feed link in the message's account. It never holds the link. */
public record FeedChange(Kind kind, Id feedId, Id calendarId, Id userId, Instant at) {
    public enum Kind {
        ADDED,
        REVOKED
    }
}
