package org.kalends.event.store;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * An event or a task as it is stored.
 *
 * @param document valid JSCalendar, without the properties that JMAP adds; it is never changed in place
 * @param ownUpdated when the user whose per-user properties the document holds, in the store the account's owner, last
 *     changed nothing else
 * @param octets the size of the document
 */
public record StoredEvent(
        Id id,
        Set<Id> calendarIds,
        boolean isDraft,
        ObjectNode document,
        @Nullable Instant ownUpdated,
        int octets) {

    /** A B-tree entry holds about 2,700 octets. JSCalendar asks for at least 255. */
    public static final int MAX_UID_OCTETS = 2048;

    /** The same event with another user's properties. Its size is left as it was until it is {@link #measured}. */
    public StoredEvent with(ObjectNode otherDocument, @Nullable Instant otherUpdated) {
        return new StoredEvent(id, calendarIds, isDraft, otherDocument, otherUpdated, octets);
    }

    public StoredEvent measured() {
        return new StoredEvent(id, calendarIds, isDraft, document, ownUpdated, Json.bytes(document).length);
    }

    public EntryKind kind() {
        return EntryKind.of(document);
    }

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
