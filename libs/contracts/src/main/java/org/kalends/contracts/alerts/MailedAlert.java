package org.kalends.contracts.alerts;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * The mail of an {@code email} alert has been handed over, so the alert counts as acknowledged.
 *
 * @param alert the Alert object, which the entry does not hold yet if it is a default
 */
public record MailedAlert(
        EntryKind kind,
        Id entryId,
        Id userId,
        @Nullable String recurrenceId,
        Id alertId,
        ObjectNode alert,
        Instant triggerAt) {}
