package org.kalends.contracts.messages;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Display alerts that have just fired, for any users. Gateways and Web Push pass them on. */
public record FiredAlerts(List<Firing> firings) {
    /**
     * One alert for one user. The members from {@code accountId} on are those of a CalendarAlert (draft-26 section 6.4).
     *
     * @param id the same on every delivery, so that a repeat can be dropped
     * @param triggerAt when it was due
     */
    public record Firing(
            Id id,
            Id userId,
            Instant triggerAt,
            Id accountId,
            Id calendarEventId,
            String uid,
            @Nullable String recurrenceId,
            Id alertId,
            EntryKind kind) {
        /** For an event. */
        public Firing(
                Id id,
                Id userId,
                Instant triggerAt,
                Id accountId,
                Id calendarEventId,
                String uid,
                @Nullable String recurrenceId,
                Id alertId) {
            this(id, userId, triggerAt, accountId, calendarEventId, uid, recurrenceId, alertId, EntryKind.EVENT);
        }

        public static final String TYPE = "CalendarAlert";

        public ObjectNode toCalendarAlert() {
            ObjectNode alert = Json.object()
                    .put("@type", TYPE)
                    .put("accountId", accountId.value())
                    .put("calendarEventId", calendarEventId.value())
                    .put("uid", uid)
                    .put("recurrenceId", recurrenceId)
                    .put("alertId", alertId.value());
            return kind == EntryKind.TASK ? alert.put("taskId", calendarEventId.value()) : alert;
        }
    }
}
