package org.kalends.event.set;

import java.time.LocalDateTime;
import java.util.Map;
import org.kalends.event.account.Access;
import org.kalends.event.account.Terms;
import org.kalends.event.blob.BlobLinks;
import org.kalends.event.blob.BlobStore;
import org.kalends.event.store.Privacy;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventId;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** The account that a /copy takes its originals from. A copy holds what the user sees, and no more. */
public final class EventCopy {
    private final Access from;
    private final EventViews events;
    private final BlobStore blobs;
    private final Allowance allowance;

    public EventCopy(Access from, EventViews events, BlobStore blobs, Allowance allowance) {
        this.from = from;
        this.events = events;
        this.blobs = blobs;
        this.allowance = allowance;
    }

    /** What a copy takes over of an event or an occurrence, where the client gives these properties. */
    public ObjectNode original(Id id, ObjectNode given) {
        EventId eventId = EventId.of(id);
        EventView event = events.find(from, eventId.storedId()).orElseThrow(this::notFound);
        LocalDateTime recurrenceId = eventId.recurrenceId();
        ObjectNode record = recurrenceId == null
                ? event.record()
                : event.record(event.occurrence(recurrenceId, allowance.work()).orElseThrow(this::notFound));
        if (!from.ownsAccount() && event.shown().privacy() != Privacy.PUBLIC) {
            throw SetError.Type.FORBIDDEN.because(
                    from.terms().say("Only the calendar's owner may copy a private event"));
        }
        allowance.edit(event.shown());
        Terms terms = from.terms();
        record.remove(terms.serverSet());
        record.remove(terms.collections());
        Map.of(
                        UtcTimes.START,
                        "start",
                        terms.utcEnd(),
                        terms.end(),
                        ICalendarProperty.DRAFT_26_NAME,
                        ICalendarProperty.NAME)
                .forEach((other, replaced) -> {
                    if (given.has(other)) {
                        record.remove(replaced);
                    }
                });
        if (event.hidesParticipants() && Participants.everywhere(record).isEmpty()) {
            // An organizer is valid only beside participants.
            record.remove("organizerCalendarAddress");
        }
        return record;
    }

    /** Copies a record's attachments to where it is about to be created. If that fails, they expire like uploads. */
    public void bringBlobs(ObjectNode record, Access to) {
        if (to.mayUpload()) {
            BlobLinks.ids(record).forEach(blobId -> blobs.copy(from, to, blobId));
        }
    }

    private SetError notFound() {
        return SetError.Type.NOT_FOUND.because(from.terms().say("No event has this id"));
    }
}
