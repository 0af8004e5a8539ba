package org.kalends.itip;

import static org.kalends.itip.Names.UPDATED;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** What an origin remembers of the messages about one uid. It outlives the event, and is stored as its fields. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class OriginLedger {
    private @Nullable Revision sent;

    /** By scope, the event's own sequence when its guests were last brought up to date. */
    private Map<String, Long> sentAt = new HashMap<>();

    private Map<String, Long> validFrom = new HashMap<>();
    private Map<String, Revision> proposals = new HashMap<>();

    /** Empty if the change concerns no guest. Either event is null where it does not exist for guests. */
    public Optional<OrganizerChange> change(
            @Nullable ObjectNode before, @Nullable ObjectNode after, Instant now, WorkBudget budget) {
        ObjectNode latest = after == null ? before : after;
        if (latest == null
                || (before != null && after != null && Json.same(without(before, UPDATED), without(after, UPDATED)))) {
            return Optional.empty();
        }
        // Guests may hold a higher sequence than the event: that of an earlier event with its uid, say.
        long sequence =
                Math.max(highestSequence(latest) + (after == null ? 1 : 0), sent == null ? 0 : sent.sequence() + 1);
        Scope scope = Scope.of(latest);
        if (before != null && after != null) {
            validFrom().raise(new Timeline(before, budget), new Timeline(after, budget), sequence);
        } else if (sent != null) {
            validFrom().raiseAll(scope, sequence);
        }
        sentAt.put(scope.key(), Revision.sequence(latest));
        return Optional.of(send(before, after, sequence, now, false));
    }

    /** Empty if guests were never sent the event as it now is, since an update would carry more than answers. */
    public Optional<OrganizerChange> statusUpdate(ObjectNode event, Instant now) {
        return sent != null && Objects.equals(sentAt.get(Scope.of(event).key()), Revision.sequence(event))
                ? Optional.of(send(null, event, sent.sequence(), now, true))
                : Optional.empty();
    }

    /** For a change that is no news to guests: those who were up to date still are. */
    public void passOver(ObjectNode before, ObjectNode after) {
        sentAt.replace(Scope.of(after).key(), Revision.sequence(before), Revision.sequence(after));
    }

    /** The event as it is, for a guest who asks. */
    public OrganizerChange refresh(ObjectNode event, Instant now) {
        return send(null, event, lastSequence(event), now, false);
    }

    /** The highest that a guest can have been told. */
    long lastSequence(ObjectNode event) {
        return Math.max(highestSequence(event), sent == null ? 0 : sent.sequence());
    }

    private OrganizerChange send(
            @Nullable ObjectNode before,
            @Nullable ObjectNode after,
            long sequence,
            Instant now,
            boolean isStatusUpdate) {
        sent = new Revision(sequence, Revision.nextStamp(sent == null ? null : sent.stamp(), now));
        return new OrganizerChange(before, after, sequence, sent.stamp(), Map.copyOf(validFrom), isStatusUpdate);
    }

    ValidFrom validFrom() {
        return new ValidFrom(validFrom);
    }

    /** False if this guest has made the same or a later proposal. */
    boolean noteProposal(Scope scope, CalendarAddress guest, Revision revision) {
        boolean isNew = revision.isAfter(proposals.get(scope.keyFor(guest)));
        if (isNew) {
            proposals.put(scope.keyFor(guest), revision);
        }
        return isNew;
    }

    private static long highestSequence(ObjectNode event) {
        return Stream.concat(Stream.of(event), event.path(Overrides.NAME).valueStream())
                .mapToLong(Revision::sequence)
                .max()
                .orElseThrow();
    }

    private static ObjectNode without(ObjectNode event, String name) {
        return Overrides.entries(event, other -> !other.equals(name));
    }
}
