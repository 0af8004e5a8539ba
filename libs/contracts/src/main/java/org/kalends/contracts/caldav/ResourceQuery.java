package org.kalends.contracts.caldav;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Asks for resources of one collection: those named, those that changed, or else all that have an entry in the range.
 */
public record ResourceQuery(
        Id caller,
        CollectionRef collection,
        @Nullable List<String> names,
        @Nullable Sync sync,
        @Nullable TimeRange range,
        boolean withContent) {
    /** POST, on event-service, for a {@link Listing}. 404: no such collection; 403: it is not readable; 410: the state is of no use. */
    public static final String PATH = "/internal/v1/resources/listings";

    /** POST a {@link StatesQuery} to event-service for {@link States}. */
    public static final String STATES_PATH = "/internal/v1/resources/states";

    /** Without a state, every resource has changed. */
    public record Sync(@Nullable String since, int limit) {}

    public record StatesQuery(Id caller, List<CollectionRef> collections) {}

    /** By collection, for those that the caller may read. */
    public record States(Map<Id, String> byCollection) {}
}
