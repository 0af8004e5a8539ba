package org.kalends.event.write;

import java.util.List;
import org.kalends.contracts.directory.Right;
import org.kalends.event.account.Access;
import org.kalends.event.store.Privacy;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The rights of draft-26 section 4, and the privacy of section 5.9. Each method refuses with a {@link SetError}. */
final class Permissions {
    private static final String UPDATED = "updated";

    private final Access access;

    Permissions(Access access) {
        this.access = access;
    }

    void checkCreate(EventRules.Proposal event) {
        if (!event.calendarIds().stream().allMatch(id -> access.mayWrite(id, event.document()))) {
            throw forbidden(
                    "Adding an event to a calendar needs mayWriteAll or, for one that is yours or nobody's, mayWriteOwn");
        }
    }

    void checkDestroy(EventView event) {
        checkAnyChange(event);
        StoredEvent whole = event.personal();
        if (!whole.calendarIds().stream().allMatch(id -> access.mayWrite(id, whole.document()))) {
            throw forbidden("Destroying an event needs the right to write it in every calendar that it is in");
        }
    }

    /** Before the patch is even read. */
    void checkAnyChange(EventView event) {
        if (access.ownsAccount()) {
            return;
        }
        StoredEvent whole = event.personal();
        if (whole.privacy() != Privacy.PUBLIC) {
            throw forbidden("Only the calendar's owner may change a private event");
        }
        if (whole.calendarIds().stream()
                .noneMatch(id -> access.mayWrite(id, whole.document())
                        || access.may(Right.UPDATE_PRIVATE, id)
                        || access.may(Right.RSVP, id))) {
            throw forbidden("You may only read this event");
        }
    }

    /**
     * Judges by what the user sees and asks for alone, so that the answer tells nothing of hidden participants. From
     * the proposal of one who may not write the event, it takes what would change the stored text and not its meaning.
     */
    void checkUpdate(EventView event, EventRules.Proposal proposal, WorkBudget budget) {
        if (access.ownsAccount()) {
            return;
        }
        StoredEvent before = event.shown();
        ObjectNode old = before.document();
        ObjectNode now = proposal.document();
        boolean isAdded = !before.calendarIds().containsAll(proposal.calendarIds());
        boolean mayMove = before.calendarIds().stream()
                        .allMatch(id -> proposal.calendarIds().contains(id) || access.mayWrite(id, old))
                && proposal.calendarIds().stream()
                        .allMatch(id -> before.calendarIds().contains(id)
                                || access.mayWrite(id, old)
                                || access.mayWrite(id, now));
        if (!mayMove) {
            throw forbidden("Moving an event into or out of a calendar needs the right to write it there");
        }
        List<Id> limiting = event.personal().calendarIds().stream()
                .filter(id -> !access.mayWrite(id, old))
                .toList();
        if (limiting.isEmpty()) {
            return;
        }
        dropDefaults(old, now);
        keepSpellingOfNobody(old, now);
        Rsvp.Verdict shared = Rsvp.judge(access, old, now, budget);
        boolean perUser = !Json.same(PerUser.ownPart(old), PerUser.ownPart(now));
        if (access.account().isOriginOf(old) && !perUser && shared == Rsvp.Verdict.NO_CHANGE) {
            now.set(UPDATED, old.get(UPDATED)).removeNulls();
        }
        boolean setsSharedUpdated = !access.account().isOriginOf(old)
                && !Json.same(old.get(UPDATED), now.get(UPDATED))
                && (!perUser
                        || shared != Rsvp.Verdict.NO_CHANGE
                        || !before.calendarIds().equals(proposal.calendarIds()));
        if (isAdded || proposal.isDraft() != before.isDraft() || shared == Rsvp.Verdict.BEYOND || setsSharedUpdated) {
            throw forbidden("This change needs the right to write the event in every calendar that it is in");
        }
        require(Right.RSVP, shared == Rsvp.Verdict.ALLOWED, limiting);
        require(Right.UPDATE_PRIVATE, perUser, limiting);
    }

    private void require(Right right, boolean isNeeded, List<Id> calendarIds) {
        if (isNeeded && !calendarIds.stream().allMatch(id -> access.may(right, id))) {
            throw forbidden("This change needs " + right.propertyName() + " in every calendar that the event is in");
        }
    }

    /** /get answers a requested property with its default, and a client may write that back. */
    private static void dropDefaults(ObjectNode old, ObjectNode now) {
        now.remove(now.propertyNames().stream()
                .filter(name -> !old.has(name)
                        && !PerUser.covers(name)
                        && Json.same(
                                now.get(name),
                                Schemas.defaultOf(EntryKind.of(old), name).orElse(null)))
                .toList());
        if (EntryKind.of(old) == EntryKind.TASK
                && !old.has(Progress.NAME)
                && now.path(Progress.NAME).stringValue("").equals(Progress.of(old))) {
            now.remove(Progress.NAME);
        }
    }

    /** An empty map of participants says the same as none. */
    private static void keepSpellingOfNobody(ObjectNode old, ObjectNode now) {
        JsonNode given = now.path(Participants.NAME);
        if (old.path(Participants.NAME).isEmpty() && given.isEmpty() && (given.isObject() || given.isMissingNode())) {
            now.set(Participants.NAME, old.get(Participants.NAME)).removeNulls();
        }
    }

    private SetError forbidden(String description) {
        return SetError.Type.FORBIDDEN.because(access.terms().say(description));
    }
}
