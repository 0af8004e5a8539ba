package org.kalends.contracts.availability;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.MethodError;
import org.kalends.json.Id;

/**
 * Asks event-service for the schedules of any number of principals, all as of one moment.
 *
 * @param accountId the argument of the caller's method call
 * @param expandGroups whether a group stands for its enabled members, at any depth
 * @param eventProperties null for all
 * @param takesTimes whether the asker reads {@link Schedule#times}, which an older one does not
 */
public record ScheduleQuery(
        Id caller,
        Id accountId,
        Set<Id> principalIds,
        boolean expandGroups,
        Instant utcStart,
        Instant utcEnd,
        boolean showDetails,
        @Nullable Set<String> eventProperties,
        boolean takesTimes) {

    public ScheduleQuery(
            Id caller,
            Id accountId,
            Set<Id> principalIds,
            boolean expandGroups,
            Instant utcStart,
            Instant utcEnd,
            boolean showDetails,
            @Nullable Set<String> eventProperties) {
        this(caller, accountId, principalIds, expandGroups, utcStart, utcEnd, showDetails, eventProperties, false);
    }

    /** POST to event-service for an {@link Answer}. */
    public static final String PATH = "/internal/v1/schedules";

    /**
     * @param members of each group that was expanded, in the order of their ids
     * @param steps how much of a work budget the answer took
     * @param refusal if there is one, the error to give the caller
     */
    public record Answer(
            List<Schedule> schedules,
            Map<Id, List<Id>> members,
            long steps,
            @Nullable Refusal refusal) {}

    public record Refusal(MethodError.Type type, String description) {
        /** The same wherever the budget ran out, so that it says nothing of any event. */
        public static Refusal outOfSteps(long limit) {
            return new Refusal(
                    MethodError.Type.TOO_LARGE,
                    "The period takes more work than maxRecurrenceSteps, which is " + limit
                            + "; ask for a shorter one");
        }

        public MethodError toError() {
            return type.because(description);
        }
    }
}
