package org.kalends.event.write;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.store.UserProperties;
import org.kalends.event.view.EventView;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * One user's changes to an account's events, in one transaction. Each is checked when it is asked for, which may throw
 * a {@link SetError}, and written only when its {@link Checked#store} runs.
 */
public final class EventEditor {
    private final Access access;
    private final Permissions permissions;
    private final EventChecks checks;
    private final EventRules rules;
    private final AccountWriter writer;
    private final Scheduling scheduling;
    private final WorkBudget budget;

    /** {@code result} is the event as its writer will then see it. */
    public record Checked(EventView result, Runnable store) {}

    EventEditor(
            Access access,
            EventChecks checks,
            EventRules rules,
            AccountWriter writer,
            Scheduling scheduling,
            WorkBudget budget) {
        this.scheduling = scheduling;
        this.access = access;
        this.permissions = new Permissions(access);
        this.checks = checks;
        this.rules = rules;
        this.writer = writer;
        this.budget = budget;
    }

    public Checked create(EventRules.Proposal proposal) {
        permissions.checkCreate(proposal);
        scheduling.complete(null, proposal);
        EventRow after = toRow(null, rules.create(proposal));
        checks.refuseOverQuota(null, after);
        return checked(null, after);
    }

    /**
     * Runs creates, and nothing else, with far fewer statements. A room's are written one by one, as each booking must see
     * those before it.
     *
     * @param uids those that the creates will probably have
     */
    public void inBulk(Collection<String> uids, Runnable creates) {
        if (access.account().isBookable()) {
            creates.run();
        } else {
            writer.newEvents().gather(uids, creates);
        }
    }

    /** Refuses at once a user who may not change the event in any way. */
    public void checkAnyChange(EventView event) {
        permissions.checkAnyChange(event);
    }

    /** {@code proposal} is what the user made of {@link EventView#shown}. */
    public Checked update(EventView event, EventRules.Proposal proposal) {
        Checked checked = updateBeyondQuota(event, proposal);
        checks.refuseOverQuota(event.row(), checked.result().row());
        return checked;
    }

    /** For removing an occurrence, which takes a few octets, and must work in a full account. */
    public Checked updateBeyondQuota(EventView event, EventRules.Proposal proposal) {
        permissions.checkAnyChange(event);
        permissions.checkUpdate(event, proposal, budget);
        StoredEvent personal = event.personal();
        Set<Id> calendarIds = new LinkedHashSet<>(proposal.calendarIds());
        personal.calendarIds().stream()
                .filter(id -> !event.calendarIds().contains(id))
                .forEach(calendarIds::add);
        EventRules.Proposal whole = new EventRules.Proposal(
                calendarIds,
                proposal.isDraft(),
                HiddenParts.restore(event, proposal.document(), budget),
                proposal.violations());
        scheduling.complete(personal, whole);
        StoredEvent updated = rules.update(personal, whole);
        if (updated.equals(personal)) {
            return new Checked(event, () -> {});
        }
        EventRow after = toRow(event.row().event(), updated);
        checks.admit(event.row().event(), after.event());
        return checked(event.row(), after);
    }

    private Checked checked(@Nullable EventRow before, EventRow after) {
        StoredEvent old = before == null ? null : before.event();
        checks.refuseDoubleBooking(old, after.event());
        Runnable send = scheduling.plan(old, after.event());
        return new Checked(EventView.ofWritten(access, after), () -> {
            writer.save(before, after);
            if (!send.equals(Scheduling.NOTHING)) {
                // Its rows refer to the event's.
                writer.newEvents().flush();
                send.run();
            }
        });
    }

    public void destroy(EventView event) {
        permissions.checkDestroy(event);
        Runnable send = scheduling.plan(event.row().event(), null);
        writer.destroy(event.row().event());
        send.run();
    }

    /** For a change to the name or the deliveries of an event, which takes the right to write it wherever it is. */
    public void touch(EventView event) {
        permissions.checkDestroy(event);
        writer.touch(event.row().event());
    }

    /** To call once, before the transaction commits. */
    public void finish() {
        writer.finish();
    }

    /** A sharee's per-user properties are stored apart, and the owner's stay in the document as they were. */
    private EventRow toRow(@Nullable StoredEvent before, StoredEvent personal) {
        if (access.ownsAccount()) {
            return EventRow.of(personal);
        }
        ObjectNode shared = PerUser.sharedPart(personal.document());
        UserProperties own = new UserProperties(PerUser.ownPart(personal.document()), personal.ownUpdated());
        if (before == null) {
            return new EventRow(personal.with(shared, null).measured(), own);
        }
        ObjectNode document = Json.same(shared, PerUser.sharedPart(before.document()))
                ? before.document()
                : PerUser.join(shared, PerUser.ownPart(before.document()));
        return new EventRow(personal.with(document, before.ownUpdated()).measured(), own);
    }
}
