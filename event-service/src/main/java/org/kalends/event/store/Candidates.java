package org.kalends.event.store;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.event.search.TextQuery;
import org.kalends.json.Id;

/**
 * What every result of a query must meet, as far as an index can tell. It may let more through, and never fewer.
 *
 * @param after some occurrence ends after this
 * @param before some occurrence starts before this
 * @param calendarIds it is in all of these
 */
public record Candidates(
        Instant after,
        Instant before,
        Set<Id> calendarIds,
        @Nullable String uid,
        List<TextQuery> texts) {
    public static final Candidates ALL = new Candidates(Instant.MIN, Instant.MAX, Set.of(), null, List.of());

    public Candidates and(Candidates other) {
        return new Candidates(
                Collections.max(List.of(after, other.after)),
                Collections.min(List.of(before, other.before)),
                Stream.concat(calendarIds.stream(), other.calendarIds.stream()).collect(Collectors.toSet()),
                uid == null ? other.uid : uid,
                Stream.concat(texts.stream(), other.texts.stream()).toList());
    }

    /** Only what both sides have in common: a period that holds both of theirs. */
    public Candidates or(Candidates other) {
        return new Candidates(
                Collections.min(List.of(after, other.after)),
                Collections.max(List.of(before, other.before)),
                calendarIds.stream().filter(other.calendarIds::contains).collect(Collectors.toSet()),
                Objects.equals(uid, other.uid) ? uid : null,
                List.of());
    }

    Candidates withoutTexts() {
        return new Candidates(after, before, calendarIds, uid, List.of());
    }

    boolean hasPeriod() {
        return after.isAfter(Instant.MIN) || before.isBefore(Instant.MAX);
    }
}
