package org.kalends.scheduling.mail;

import java.time.Instant;
import java.util.List;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that a mail is made from, so that every try gives the same one. It is stored as JSON.
 *
 * @param isUpdate the recipient had been invited before
 * @param changed the names of the event's properties that the update changes
 */
public record QueuedMail(
        Ticket ticket,
        Id accountId,
        Id eventId,
        Sender sender,
        ObjectNode message,
        boolean isUpdate,
        List<String> changed,
        Instant queuedAt) {}
