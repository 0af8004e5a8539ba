package org.kalends.itip;

import java.util.List;
import java.util.Optional;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts a guest's answers back into what the organizer has just sent, unless that overtakes them. */
final class OwnAnswers {
    private final GuestLedger ledger;
    private final List<CalendarAddress> addresses;
    private final JsonNode request;
    private final WorkBudget budget;

    OwnAnswers(GuestLedger ledger, List<CalendarAddress> addresses, JsonNode request, WorkBudget budget) {
        this.ledger = ledger;
        this.addresses = addresses;
        this.request = request;
        this.budget = budget;
    }

    /** For an instance that is not yet part of a series. Without an answer of its own it follows the series'. */
    void restoreInstance(ObjectNode instance, Scope scope) {
        Timeline sent = new Timeline(instance.deepCopy(), budget);
        long validFrom = ValidFrom.in(request, scope, Revision.sequence(instance));
        for (CalendarAddress self : addresses) {
            sent.guest(self, null)
                    .ifPresent(guest -> valid(scope, self, validFrom)
                            .or(() -> valid(Scope.ALL, self, validFrom)
                                    .filter(unused -> !request.has(ValidFrom.PROPERTY)))
                            .ifPresent(answer -> Edits.answer(instance, null, guest, answer.standing())));
        }
    }

    void restoreSeries(ObjectNode series) {
        if (ledger.answers.isEmpty()) {
            return;
        }
        Timeline sent = new Timeline(series.deepCopy(), budget);
        for (Scope scope :
                ledger.answers.keySet().stream().map(Scope::ofKey).distinct().toList()) {
            String date = scope.isAll() ? null : sent.dateOf(scope);
            long validFrom =
                    ValidFrom.in(request, scope, date == null ? Revision.sequence(series) : sent.sequenceOn(date));
            boolean removed = false;
            for (CalendarAddress self : addresses) {
                Optional<GuestLedger.Answer> answer = valid(scope, self, validFrom);
                Optional<Timeline.Guest> guest = sent.guest(self, date);
                if (answer.isPresent() && guest.isPresent()) {
                    removed |= answer.get().removed();
                    Edits.answer(series, date, guest.get(), answer.get().standing());
                }
            }
            if (removed && date != null) {
                Edits.remove(series, date, sent.generates(date));
            }
        }
    }

    private Optional<GuestLedger.Answer> valid(Scope scope, CalendarAddress self, long validFrom) {
        return Optional.ofNullable(ledger.answers.get(scope.keyFor(self)))
                .filter(answer -> answer.sequence() >= validFrom);
    }
}
