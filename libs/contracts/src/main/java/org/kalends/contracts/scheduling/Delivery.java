package org.kalends.contracts.scheduling;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * One scheduling message for one account, from scheduling-service to event-service.
 *
 * @param recipient the calendar address that it was sent to: the account's own, or that of a group that it is in
 * @param message a JSCalendar object with a {@code method}. A REQUEST or ADD is a valid Event. Any other needs only a
 *     {@code uid}. Its {@code updated} is iTIP's DTSTAMP.
 * @param isThisAndFuture its recurrence id stands for all later ones too
 * @param isStatusUpdate it only tells of guests' answers, so it notifies nobody, makes no copy and gets no report
 * @param blobAccountId the account that holds the blobs which its links name
 */
public record Delivery(
        Ticket ticket,
        Sender sender,
        String recipient,
        ObjectNode message,
        @Nullable String comment,
        boolean isThisAndFuture,
        boolean isStatusUpdate,
        Id blobAccountId) {

    public Delivery withMessage(ObjectNode other) {
        return new Delivery(ticket, sender, recipient, other, comment, isThisAndFuture, isStatusUpdate, blobAccountId);
    }
}
