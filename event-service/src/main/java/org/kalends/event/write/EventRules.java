package org.kalends.event.write;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Account;
import org.kalends.event.account.Terms;
import org.kalends.event.store.StoredEvent;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns what a writer asks for into the event to store: the server's part of draft-26 section 5.9. */
public final class EventRules {
    private static final String VERSION = "2.0";
    private static final String UPDATED = "updated";

    private final Account account;
    private final EventChecks checks;
    private final Instant now;

    /**
     * An event as its writer wants it.
     *
     * @param document a JSCalendar Event that is yet to be checked, and that these rules may change in place
     * @param violations what is already known to be wrong with the request
     */
    public record Proposal(Set<Id> calendarIds, boolean isDraft, ObjectNode document, List<Violation> violations) {}

    EventRules(Account account, EventChecks checks, Instant now) {
        this.account = account;
        this.checks = checks;
        this.now = now.truncatedTo(ChronoUnit.SECONDS);
    }

    /** Throws a {@link SetError} if it may not be stored. */
    StoredEvent create(Proposal proposal) {
        ObjectNode document = proposal.document();
        setTypeAndVersion(document);
        if (!document.has("uid")) {
            document.put("uid", checks.unusedUid());
        }
        Organizer.settle(account, Json.object(), document);
        boolean isOrigin = account.isOriginOf(document);
        boolean createdLater =
                instant(document, "created").filter(now::isBefore).isPresent();
        if (!document.has("created") || (isOrigin && createdLater)) {
            document.put("created", DateTimes.format(now));
        }
        if (isOrigin) {
            document.put(UPDATED, DateTimes.format(now));
        }
        StoredEvent event = event(Id.random(Terms.of(account.kind()).idPrefix()), proposal, null);
        checks.validate(null, event, proposal.violations());
        checks.admit(null, event);
        return event;
    }

    /**
     * The event's next version, which is {@code before} itself if nothing changes.
     *
     * @param proposal its {@code updated} is the stored one unless the writer gave another
     */
    StoredEvent update(StoredEvent before, Proposal proposal) {
        return update(before, proposal, true);
    }

    /** For a scheduling message, which never raises the sequence (RFC 5546 section 2.1.4). */
    StoredEvent updateAsTold(StoredEvent before, Proposal proposal) {
        return update(before, proposal, false);
    }

    private StoredEvent update(StoredEvent before, Proposal proposal, boolean isEdit) {
        ObjectNode old = before.document();
        ObjectNode document = proposal.document();
        setTypeAndVersion(document);
        Organizer.settle(account, old, document);
        boolean isOrigin = account.isOriginOf(document);
        boolean updatedWasSet = !Json.same(old.get(UPDATED), document.get(UPDATED));
        if (isOrigin) {
            // Whatever the writer gave, valid or not, is overridden.
            document.put(UPDATED, DateTimes.format(now));
        }
        StoredEvent asked = event(before.id(), proposal, before.ownUpdated());
        checks.validate(before, asked, violations(before, proposal));

        EventChange change = EventChange.between(before, asked);
        if (!change.filing() && !updatedWasSet && Json.same(without(old, UPDATED), without(document, UPDATED))) {
            return before;
        }
        Instant ownUpdated = before.ownUpdated();
        if (change.isOnlyPerUser() && (isOrigin || updatedWasSet)) {
            ownUpdated = instant(document, UPDATED).orElse(null);
            document.remove(UPDATED);
            Optional.ofNullable(old.get(UPDATED)).ifPresent(shared -> document.set(UPDATED, shared));
        }
        if (isEdit && change.shared() && isOrigin && sequence(document) <= sequence(old)) {
            raiseSequence(document, sequence(old));
        }
        if (change.shared()) {
            StaleLines.drop(old, document);
        }
        if (sequence(document) > sequence(old)) {
            StaleLines.noteRevision(old, document, now);
        }
        return event(before.id(), proposal, ownUpdated);
    }

    private static List<Violation> violations(StoredEvent before, Proposal proposal) {
        List<Violation> violations = new ArrayList<>(proposal.violations());
        for (String name : List.of("uid", "recurrenceId")) {
            if (!Json.same(before.document().get(name), proposal.document().get(name))) {
                violations.add(Violation.of(name, "cannot change, as the id stands for it"));
            }
        }
        if (proposal.isDraft() && !before.isDraft()) {
            violations.add(Violation.of("isDraft", "can be set to true only on creation"));
        }
        return violations;
    }

    /** An object that says it is 1.0 passes only if it is valid 2.0 as well, so the label can be raised. */
    private void setTypeAndVersion(ObjectNode document) {
        if (!document.has("@type")) {
            document.put("@type", account.kind().typeName());
        }
        if (!document.has("version") || document.path("version").stringValue("").equals("1.0")) {
            document.put("version", VERSION);
        }
    }

    public static long sequence(JsonNode document) {
        return Json.safeInteger(document.path("sequence")).orElse(0);
    }

    private static void raiseSequence(ObjectNode document, long current) {
        document.put("sequence", current + 1);
        if (Json.safeInteger(document.path("sequence")).isEmpty()) {
            throw SetError.invalidProperties(List.of(Violation.of("sequence", "is too large to be incremented")));
        }
    }

    private static Optional<Instant> instant(ObjectNode document, String name) {
        return document.path(name).stringValueOpt().flatMap(DateTimes::parseUtc);
    }

    private static ObjectNode without(ObjectNode document, String name) {
        return Json.object().setAll(document).without(name);
    }

    private static StoredEvent event(Id id, Proposal proposal, @Nullable Instant ownUpdated) {
        ObjectNode document = proposal.document();
        return new StoredEvent(
                id, proposal.calendarIds(), proposal.isDraft(), document, ownUpdated, Json.bytes(document).length);
    }
}
