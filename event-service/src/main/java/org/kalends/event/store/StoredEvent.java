package org.kalends.event.store;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * An event as it is stored.
 *
 * @param document a valid JSCalendar Event, without the properties that JMAP adds; it is never changed in place
 * @param ownerUpdated when the account's owner last changed only per-user properties
 * @param octets the size of the document
 */
public record StoredEvent(
        Id id,
        Set<Id> calendarIds,
        boolean isDraft,
        ObjectNode document,
        @Nullable Instant ownerUpdated,
        int octets) {

    public String uid() {
        return document.path("uid").stringValue();
    }

    public Optional<String> recurrenceId() {
        return document.path("recurrenceId").stringValueOpt();
    }

    public Privacy privacy() {
        return Privacy.of(document.path("privacy").stringValue("public"));
    }
}
