package org.kalends.contracts.alerts;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Asks event-service to work out anew who gets alerts in one account, or else in the next few.
 *
 * @param after an account's id, or empty to begin
 */
public record SubscriberCheck(@Nullable Id accountId, String after) {
    /** POST. */
    public static final String PATH = AlertSources.SNAPSHOT_PATH + "/subscriber-checks";

    /**
     * @param versions of the accounts up to {@code next}; one that is missing has 0
     * @param repaired how many subscribers were wrong or missing
     * @param next null after the last account
     */
    public record Answer(
            long epoch,
            Map<Id, Long> versions,
            int repaired,
            @Nullable String next) {}
}
