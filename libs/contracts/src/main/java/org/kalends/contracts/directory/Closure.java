package org.kalends.contracts.directory;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Asks event-service to close a calendar, so that calendar-service can destroy it without leaving an event behind.
 * The first request with a given {@code intentId} decides the outcome, and every later one gets the same answer.
 *
 * @param caller the sharee who destroys it; null for the account's owner
 */
public record Closure(
        Id accountId,
        Id collectionId,
        Id intentId,
        Action action,
        @Nullable Id caller) {
    /** POST to event-service for an {@link Answer}. */
    public static final String PATH = "/internal/v1/directory/closures";

    public enum Action {
        /** Close it only if it is empty. */
        CLOSE_IF_EMPTY,
        /** Take everything out of it, destroying what is in no other calendar, and close it. */
        EMPTY_AND_CLOSE,
        /** Learn what became of an interrupted intent. If its request has not arrived yet, it never takes effect. */
        SETTLE
    }

    public enum Outcome {
        /** It is empty and takes nothing more: calendar-service must now delete it. */
        CLOSED,
        NOT_EMPTY,
        /** It holds an event that the caller may not destroy. The calendar is untouched. */
        FORBIDDEN,
        /** The intent was settled before its request arrived. The calendar is untouched. */
        ABANDONED
    }

    public record Answer(Outcome outcome) {}
}
