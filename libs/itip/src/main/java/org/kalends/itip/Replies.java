package org.kalends.itip;

import static java.util.Objects.requireNonNull;
import static org.kalends.itip.Names.DECLINED;
import static org.kalends.itip.Names.NEEDS_ACTION;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import tools.jackson.databind.node.ObjectNode;

/** The REPLYs that one change to a guest's copy calls for (draft-26 section 5.9.2.3). Each is about one scope. */
public final class Replies {
    private final @Nullable Timeline before;
    private final Timeline latest;
    private final boolean isDestroyed;
    private final Manner manner;
    private final GuestLedger ledger;
    private final Instant stamp;
    private final List<Reply> replies = new ArrayList<>();

    public record Reply(CalendarAddress from, ObjectNode message) {}

    /** The protocols differ in what counts as an answer. */
    public enum Manner {
        /** JMAP's. One who never answered removes an invitation in silence, as it may be spam. */
        EXPLICIT,
        /** CalDAV's (RFC 6638 section 3.2.2). To remove is to decline, and to take an answer back is news too. */
        IMPLICIT,
        /** The same for a guest who edits someone else's copy. What they remove from it says nothing about their own. */
        IMPLICIT_IN_ANOTHERS_COPY
    }

    private Replies(
            @Nullable Timeline before,
            Timeline latest,
            boolean isDestroyed,
            Manner manner,
            GuestLedger ledger,
            Instant now) {
        this.manner = manner;
        this.before = before;
        this.latest = latest;
        this.isDestroyed = isDestroyed;
        this.ledger = ledger;
        stamp = ledger.nextStamp(now);
    }

    /**
     * Notes the answers in the ledger too, so that an update which crosses them does not undo them.
     *
     * @param before null if the copy is new, as {@code after} is if it was destroyed
     * @param identities the user's, in the account
     */
    public static List<Reply> of(
            @Nullable ObjectNode before,
            @Nullable ObjectNode after,
            Set<CalendarAddress> identities,
            GuestLedger ledger,
            Instant now,
            WorkBudget budget) {
        return of(before, after, identities, Manner.EXPLICIT, ledger, now, budget);
    }

    public static List<Reply> of(
            @Nullable ObjectNode before,
            @Nullable ObjectNode after,
            Set<CalendarAddress> identities,
            Manner manner,
            GuestLedger ledger,
            Instant now,
            WorkBudget budget) {
        if (after == null && manner == Manner.IMPLICIT_IN_ANOTHERS_COPY) {
            return List.of();
        }
        Timeline latest = new Timeline(requireNonNull(after == null ? before : after), budget);
        Replies replies = new Replies(
                before == null ? null : new Timeline(before, budget), latest, after == null, manner, ledger, now);
        identities.forEach(replies::add);
        return replies.replies;
    }

    private void add(CalendarAddress self) {
        Optional<Standing> ofSeries = wanted(self, null);
        boolean seriesChanged = ofSeries.isPresent() && (isDestroyed || !ofSeries.equals(former(self, null)));
        if (seriesChanged) {
            note(self, null, latest, ofSeries.orElseThrow(), false);
        }
        for (String date : dates(self)) {
            Optional<Standing> former = former(self, date);
            Optional<Standing> wanted = wanted(self, date);
            boolean wasAnswered =
                    ledger.answers.containsKey(latest.scopeOf(date).keyFor(self));
            if (wanted.isPresent()) {
                // The organizer keeps an answer for one date whatever is later said of the series.
                boolean standsApart =
                        wasAnswered || !wanted.equals(ofSeries) || (isDestroyed && !former.equals(former(self, null)));
                if (seriesChanged ? standsApart : !wanted.equals(former)) {
                    note(self, date, latest, wanted.get(), false);
                }
            } else if (before != null
                    && manner != Manner.IMPLICIT_IN_ANOTHERS_COPY
                    && former.isPresent()
                    && !latest.occurs(date)
                    && ValidFrom.isSameTime(before.event(), latest.event())) {
                note(self, date, before, leaving(former.get()), true);
            }
        }
    }

    private Set<String> dates(CalendarAddress self) {
        Set<String> dates = new TreeSet<>(latest.overriddenDates());
        if (before != null) {
            dates.addAll(before.overriddenDates());
        }
        if (latest.scope().isAll()) {
            ledger.answers.keySet().stream()
                    .map(Scope::ofKey)
                    .filter(scope -> !scope.isAll() && ledger.answers.containsKey(scope.keyFor(self)))
                    .forEach(scope -> dates.add(latest.dateOf(scope)));
        }
        return dates;
    }

    private Optional<Standing> former(CalendarAddress self, @Nullable String date) {
        return before == null ? Optional.empty() : before.standing(self, date);
    }

    private Optional<Standing> wanted(CalendarAddress self, @Nullable String date) {
        return latest.standing(self, date).map(answer -> isDestroyed ? leaving(answer) : answer);
    }

    private Standing leaving(Standing standing) {
        // Clearing away a task that is done takes nothing back.
        return (standing.status().equals(NEEDS_ACTION) && manner == Manner.EXPLICIT) || standing.isDone()
                ? standing
                : Standing.of(DECLINED);
    }

    /** For a standing without an answer. A client that files a newer update has not taken anything back. */
    private boolean takesBack(CalendarAddress self, @Nullable String date) {
        return manner != Manner.EXPLICIT
                && before != null
                && sequence(before, date) == sequence(latest, date)
                && former(self, date)
                        .filter(standing -> !standing.status().equals(NEEDS_ACTION))
                        .isPresent();
    }

    private static long sequence(Timeline event, @Nullable String date) {
        return date == null ? Revision.sequence(event.event()) : event.sequenceOn(date);
    }

    private void note(CalendarAddress self, @Nullable String date, Timeline event, Standing status, boolean removed) {
        boolean isAnswer = !status.status().equals(NEEDS_ACTION);
        if (!isAnswer && (before == null || isDestroyed)) {
            return;
        }
        long sequence = sequence(event, date);
        Scope scope = date == null ? event.scope() : event.scopeOf(date);
        ledger.answers.put(scope.keyFor(self), GuestLedger.Answer.of(sequence, status, removed));
        if (isAnswer || takesBack(self, date)) {
            ObjectNode reply =
                    Edits.outline(date == null ? event.event() : event.instance(date), ItipMethod.REPLY, self);
            Edits.answer(reply, null, event.guest(self, date).orElseThrow(), status);
            if (EntryKind.of(reply) == EntryKind.TASK && status.percentComplete() != null) {
                // Where other programs look for it (RFC 5546 section 3.4.3).
                reply.put(Progress.PERCENT_COMPLETE, status.percentComplete());
            }
            replies.add(new Reply(self, new Revision(sequence, stamp).stampOn(reply)));
        }
    }
}
