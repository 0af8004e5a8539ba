package org.kalends.contracts.alerts;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.node.ObjectNode;

/**
 * Some of what one account's alerts are worked out from. Each entry and subscriber is whole, or a tombstone, and the
 * highest epoch and version wins.
 *
 * @param changedAt a trigger that this change puts at or before that time was never armed
 * @param departed a deleted principal, whose entries all go; if it is the account's own, everyone's do
 */
public record AlertSources(
        Id accountId,
        long version,
        Instant changedAt,
        List<Entry> entries,
        List<Subscriber> subscribers,
        @Nullable Id departed) {
    /** GET a snapshot page from event-service. It has no tombstones. */
    public static final String SNAPSHOT_PATH = "/internal/v1/alert-sources";

    /**
     * GET the same for the account whose id follows. There {@code changedAt} is when each item last changed, or any
     * earlier time if that was over a week ago.
     */
    public static final String ACCOUNT_PATH = SNAPSHOT_PATH + "/accounts/";

    /** GET the same, for all accounts. An older service answers as for {@link #SNAPSHOT_PATH}. */
    public static final String DATED_PATH = SNAPSHOT_PATH + "?dated=true";

    /** A snapshot's cursor is one of these parts, and then the last key in it, joined by dots. */
    public static final String SUBSCRIBERS_PART = "s";

    public static final String ENTRIES_PART = "e";

    /** An entry for one user who has alerts on it. They fire only through a {@link Subscriber} of its collections. */
    public record Entry(Id id, Id userId, @Nullable Content content) {}

    /** {@code document} holds the times, the status, the user's own alerts and, if they may see it, the title. */
    public record Content(EntryKind kind, Set<Id> collectionIds, ObjectNode document) {}

    /** An enabled user who is subscribed to a collection, and may read its entries. */
    public record Subscriber(
            Id collectionId, Id userId, @Nullable Settings settings) {}

    /**
     * @param email the user's own, as the directory has it
     * @param timeZone the collection's, as this user has it
     * @param principalTimeZone that of the account's principal, or else the user's
     */
    public record Settings(
            @Nullable String email,
            @Nullable String timeZone,
            @Nullable String principalTimeZone,
            Map<Id, ObjectNode> defaultAlertsWithTime,
            Map<Id, ObjectNode> defaultAlertsWithoutTime) {
        /** Empty for a damaged row. */
        public static Optional<Settings> parse(String json) {
            try {
                return Optional.ofNullable(Json.MAPPER.readValue(json, Settings.class));
            } catch (JacksonException e) {
                return Optional.empty();
            }
        }
    }
}
