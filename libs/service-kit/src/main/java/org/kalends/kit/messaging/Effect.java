package org.kalends.kit.messaging;

import org.jspecify.annotations.Nullable;
import org.kalends.contracts.operations.Replay;

/** What a message did, for the operator who replays it. The detail holds no user's data. */
public record Effect(Replay.Outcome outcome, @Nullable String detail) {
    public static final Effect APPLIED = new Effect(Replay.Outcome.APPLIED, null);

    public static Effect stale(String why) {
        return new Effect(Replay.Outcome.STALE, why);
    }

    public static Effect appliedIf(boolean applied, String whyStale) {
        return applied ? APPLIED : stale(whyStale);
    }

    public static Effect refused(String why) {
        return new Effect(Replay.Outcome.REFUSED, why);
    }
}
