package org.kalends.contracts.scheduling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an account has to send, from event-service to scheduling-service. It has either a change or a ready message.
 *
 * @param changeId what {@link DeliveryReport}s name; null where nobody waits for one
 * @param routes everyone to send to
 * @param message a JSCalendar object with a {@code method}
 */
public record Outgoing(
        @Nullable Id changeId,
        Id eventId,
        Sender sender,
        List<Route> routes,
        @Nullable OrganizerChange change,
        @Nullable ObjectNode message) {

    /** {@code accountId} is null for an address outside, which is reached by mail. */
    public record Route(String calendarAddress, @Nullable Id accountId) {}
}
