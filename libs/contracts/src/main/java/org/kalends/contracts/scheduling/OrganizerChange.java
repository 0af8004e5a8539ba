package org.kalends.contracts.scheduling;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A change at an event's origin, from which follow the messages to each guest. Neither event has per-user properties.
 *
 * @param before null to send the event as new
 * @param after null if it was destroyed
 * @param sequence of the messages
 * @param stamp their {@code updated}, which is later than that of any earlier message with this uid
 * @param validFrom the lowest sequence that an answer must have been given to, by date and guest
 * @param isStatusUpdate it only tells of guests' answers
 */
public record OrganizerChange(
        @Nullable ObjectNode before,
        @Nullable ObjectNode after,
        long sequence,
        Instant stamp,
        Map<String, Long> validFrom,
        boolean isStatusUpdate) {}
