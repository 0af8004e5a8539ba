package org.kalends.contracts.caldav;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * One change to one resource, made whole or not at all. It has just one of {@code put}, {@code delete} and {@code move}.
 */
public record ResourceWrite(
        Id caller,
        Place place,
        @Nullable Put put,
        @Nullable Delete delete,
        @Nullable Move move) {
    /** POST, on event-service, for a {@link Result}. */
    public static final String PATH = "/internal/v1/resources/writes";

    /** A name in a collection, and the ETag that it must still have, or null if nothing may have the name. */
    public record Place(
            CollectionRef collection, String name, @Nullable String etag) {}

    /**
     * @param entries all that the resource is to hold, each made from what the caller was shown
     * @param resendTo guests who are to be sent the invitation although nothing changed for them
     */
    public record Put(List<ObjectNode> entries, List<String> resendTo) {}

    /** {@code reply} is whether a guest tells the organizer. */
    public record Delete(boolean reply) {}

    /** Within the account. With {@code keep}, the entries are in both collections afterwards. */
    public record Move(Place to, boolean keep) {}

    public enum Status {
        DONE,
        NO_COLLECTION,
        /** An ETag is not as expected. */
        CHANGED,
        FORBIDDEN,
        UID_CONFLICT,
        INVALID,
        TOO_LARGE,
        TOO_MANY_PARTICIPANTS,
        OVER_QUOTA,
        RATE_LIMIT
    }

    /**
     * @param resource as a put has left it
     * @param holder the resource that has the uid already
     */
    public record Result(
            Status status,
            String reason,
            @Nullable Resource resource,
            @Nullable Place holder) {}
}
