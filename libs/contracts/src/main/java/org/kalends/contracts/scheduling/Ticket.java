package org.kalends.contracts.scheduling;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Ties a report to the message that it is about.
 *
 * @param id of the message in scheduling-service's log
 * @param senderAccountId null if the message came from outside
 * @param changeId that of its {@link Outgoing}
 */
public record Ticket(
        Id id, @Nullable Id senderAccountId, @Nullable Id changeId, String recipient) {}
