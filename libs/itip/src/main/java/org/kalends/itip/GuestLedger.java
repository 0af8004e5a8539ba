package org.kalends.itip;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a guest's account remembers of the messages about one uid from one organizer. It outlives the copy, so that no
 * old message brings that back, and is stored as its fields. The maps' keys are those of {@link Scope}.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class GuestLedger {
    /** The last message about the whole event. */
    @Nullable
    Received series;

    /** The dates that it overrode or excluded. */
    Map<String, Received> datesInSeries = new HashMap<>();

    /** Messages about single occurrences that it has not made obsolete. */
    Map<String, Received> instances = new HashMap<>();

    /** What the account's user has answered. */
    Map<String, Answer> answers = new HashMap<>();

    /** For a task, by scope: what the organizer last sent of the parts that {@link OwnWork} keeps. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Map<String, String>> work = new HashMap<>();

    /** It all began with a stranger's word that they act for the organizer. */
    boolean unconfirmed;

    private @Nullable Instant lastStamp;
    private long refreshedAt = -1;

    record Received(Revision revision, boolean cancelled) {}

    /** {@code removed} says that they took the date out of their copy. The last two are for tasks. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Answer(
            long sequence,
            String status,
            boolean removed,
            @Nullable String progress,
            @Nullable Long percentComplete) {
        static Answer of(long sequence, Standing standing, boolean removed) {
            return new Answer(sequence, standing.status(), removed, standing.progress(), standing.percentComplete());
        }

        Standing standing() {
            return new Standing(status, progress, percentComplete);
        }
    }

    Instant nextStamp(Instant now) {
        lastStamp = Revision.nextStamp(lastStamp, now);
        return lastStamp;
    }

    /** Once for each sequence, so that two servers cannot keep each other busy. */
    boolean mayRefresh(long sequence) {
        boolean may = sequence > refreshedAt;
        refreshedAt = Math.max(refreshedAt, sequence);
        return may;
    }

    /** The organizer has spoken, at this sequence. No sequence that a stranger chose may make that look stale. */
    void startOver(long sequence) {
        unconfirmed = false;
        series = null;
        datesInSeries.clear();
        instances.clear();
        answers.values().removeIf(answer -> answer.sequence() > sequence);
    }

    boolean knowsNothing() {
        return series == null && instances.isEmpty();
    }
}
