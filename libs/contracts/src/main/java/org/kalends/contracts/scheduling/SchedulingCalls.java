package org.kalends.contracts.scheduling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** What scheduling-service asks of event-service. Each is a POST. */
public final class SchedulingCalls {
    /** From an {@link Address} to its {@link Recipients}. */
    public static final String RECIPIENTS = "/internal/v1/scheduling/recipients";

    /** From a {@link Guest} to their {@link Invitation}. */
    public static final String INVITATION = "/internal/v1/scheduling/invitation";

    /** From an {@link Answer} to its {@link Result}, once that is durable. */
    public static final String ANSWER = "/internal/v1/scheduling/answer";

    private SchedulingCalls() {}

    public record Address(String calendarAddress) {}

    /** The account that has the address, or null if it is unknown, and for a group those of its members. */
    public record Recipients(@Nullable Id accountId, List<Id> memberIds) {}

    /** A guest of an event at its origin, or of one of its occurrences. */
    public record Guest(
            Id accountId,
            Id eventId,
            String calendarAddress,
            @Nullable String recurrenceId) {}

    /** {@code request} is the REQUEST that the guest would be sent now; null if they are no longer invited. */
    public record Invitation(@Nullable ObjectNode request) {}

    /** {@code sequence} is that of the REQUEST which the guest was shown. */
    public record Answer(
            Guest guest,
            long sequence,
            String participationStatus,
            @Nullable String comment) {}

    public record Result(Outcome outcome) {}
}
