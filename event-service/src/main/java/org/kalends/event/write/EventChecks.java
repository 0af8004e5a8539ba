package org.kalends.event.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.blob.Attachments;
import org.kalends.event.blob.BlobLinks;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.Privacy;
import org.kalends.event.store.StoredEvent;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Localizations;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import org.kalends.kit.Limits;
import tools.jackson.databind.node.ObjectNode;

/** Refuses, with a {@link SetError}, an event that is invalid or that the account cannot take. */
final class EventChecks {
    private final Access access;
    private final AccountWriter writer;
    private final EventStore events;
    private final Attachments attachments;
    private final Bookings bookings;
    private final Limits limits;
    private final Set<String> mixedUids;

    /** {@code mixedUids} come from a {@link MixedPrivacyException}. */
    EventChecks(
            Access access,
            AccountWriter writer,
            EventStore events,
            Attachments attachments,
            Bookings bookings,
            Limits limits,
            Set<String> mixedUids) {
        this.mixedUids = mixedUids;
        this.access = access;
        this.writer = writer;
        this.events = events;
        this.attachments = attachments;
        this.bookings = bookings;
        this.limits = limits;
    }

    /** Lists every invalid property, those already known among them. */
    void validate(@Nullable StoredEvent before, StoredEvent event, List<Violation> known) {
        refuseTooLarge(event);
        ObjectNode document = event.document();
        List<Violation> violations = new ArrayList<>(known);
        violations.addAll(Schemas.validate(access.kind(), document));
        if (access.kind() == EntryKind.TASK) {
            violations.addAll(TaskChecks.of(access.account(), before, event));
        } else if (event.calendarIds().isEmpty()) {
            violations.add(Violation.of("calendarIds", "must map at least one calendar id to true"));
        }
        if (!access.ownsAccount() && event.privacy() != Privacy.PUBLIC) {
            violations.add(
                    Violation.of("privacy", access.terms().say("must be public in a calendar that is not your own")));
        }
        if (Localizations.pointers(document).anyMatch(PerUser::covers)) {
            violations.add(Violation.of(Localizations.NAME, "are shared, and so must not patch a per-user property"));
        }
        if (document.has("method")) {
            violations.add(
                    Violation.of("method", access.terms().say("belongs to scheduling messages, not to stored events")));
        }
        if (document.path("uid").stringValue("").getBytes(UTF_8).length > StoredEvent.MAX_UID_OCTETS) {
            violations.add(Violation.of("uid", "must not be longer than " + StoredEvent.MAX_UID_OCTETS + " octets"));
        }
        if (mixedUids.contains(document.path("uid").stringValue(""))) {
            violations.add(Violation.of("privacy", access.terms().say("must be the same on all events with this uid")));
        }
        boolean isCrowded = Participants.everywhere(document).size() > limits.maxParticipantsPerEvent();
        if (isCrowded) {
            violations.add(Violation.of(
                    "participants",
                    "has more than maxParticipantsPer" + access.kind().typeName() + ", which is "
                            + limits.maxParticipantsPerEvent()));
        }
        Map<Pointer, Id> links = BlobLinks.find(document);
        if (before != null && !links.isEmpty()) {
            links.values().removeAll(BlobLinks.ids(before.document()));
        }
        Set<Id> readable = attachments.readable(access, links.values());
        links.forEach((path, blobId) -> {
            if (!readable.contains(blobId)) {
                violations.add(new Violation(path, "is not a blob in this account"));
            }
        });
        if (isCrowded) {
            throw SetError.invalidProperties(violations).past(ServiceLimit.MAX_PARTICIPANTS_PER_EVENT);
        }
        SetError.check(violations);
    }

    String unusedUid() {
        return writer.newEvents().unusedUid();
    }

    /** For a valid event: whether it fits beside the others. */
    void admit(@Nullable StoredEvent before, StoredEvent after) {
        refuseTooLarge(after);
        if (before == null && !writer.newEvents().claim(after.uid())) {
            if (events.hasUnseen(access, after.uid())) {
                // Neither the other event's id nor its dates may show.
                throw SetError.Type.FORBIDDEN.because(
                        access.terms().say("You may not add an event with this uid here"));
            }
            events.clashWith(access.accountId(), after).ifPresent(existing -> {
                throw SetError.alreadyExists(
                        existing, access.terms().say("The account already has an event with this uid"));
            });
        }
    }

    /** For the event as it will be stored, since a sharee's own freeBusyStatus says nothing of the room's. */
    void refuseDoubleBooking(@Nullable StoredEvent before, StoredEvent after) {
        bookings.refuseClash(before, after);
    }

    void refuseOverQuota(@Nullable EventRow before, EventRow after) {
        long growth = after.octets()
                - (before == null ? 0L : before.octets())
                + attachments.uncounted(
                        access.accountId(), BlobLinks.ids(after.event().document()));
        if (growth > 0 && writer.usedOctets() + growth > limits.maxSizeAccount()) {
            throw SetError.Type.OVER_QUOTA
                    .because("The account would hold more than maxSizeAccount, which is " + limits.maxSizeAccount()
                            + " octets")
                    .past(ServiceLimit.MAX_SIZE_ACCOUNT);
        }
    }

    private void refuseTooLarge(StoredEvent event) {
        if (event.octets() > limits.maxSizeEvent()) {
            throw SetError.Type.TOO_LARGE
                    .because(access.terms().say("The event is larger than maxSizeEvent, which is ")
                            + limits.maxSizeEvent() + " octets")
                    .past(ServiceLimit.MAX_SIZE_EVENT);
        }
    }
}
