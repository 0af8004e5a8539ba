package org.kalends.event.store;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.search.TextQuery;
import org.kalends.json.Id;

/**
 * What every result of a query must meet, as far as an index can tell. It may let more through, and never fewer.
 *
 * @param after some occurrence ends after this
 * @param before some occurrence starts before this
 */
public record Candidates(
        @Nullable Instant after,
        @Nullable Instant before,
        Set<Id> calendarIds,
        @Nullable String uid,
        List<TextQuery> texts) {}
