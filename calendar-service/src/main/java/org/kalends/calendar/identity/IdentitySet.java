package org.kalends.calendar.identity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.RecordSet;
import org.kalends.calendar.account.SetCall;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** One ParticipantIdentity/set. */
final class IdentitySet extends RecordSet<IdentityRow> {
    private final Set<CalendarAddress> claimable;

    IdentitySet(Edit<IdentityRow> edit, SetCall set, Set<CalendarAddress> claimable) {
        super(edit, set);
        this.claimable = claimable;
    }

    @Override
    protected IdentityRow blank(Id accountId) {
        return new IdentityRow(accountId);
    }

    @Override
    protected ObjectNode check(IdentityRow record, ObjectNode wanted, List<Violation> violations) {
        if (wanted.hasNonNull("name") && !wanted.path("name").isString()) {
            violations.add(Violation.of("name", "must be a string"));
        }
        Optional<CalendarAddress> address = wanted.path("calendarAddress")
                .stringValueOpt()
                .filter(Syntax::isUri)
                .flatMap(CalendarAddress::parse);
        if (address.isEmpty()) {
            violations.add(Violation.of("calendarAddress", "must be a URI, such as mailto:jane@example.com"));
        }
        SetError.check(violations);
        if (!claimable.contains(address.orElseThrow())) {
            throw SetError.Type.FORBIDDEN.because(
                    "calendarAddress must be mailto: and your email or one of your aliases");
        }
        return Json.object()
                .put("name", wanted.hasNonNull("name") ? wanted.path("name").stringValue() : "")
                .put("calendarAddress", address.orElseThrow().uri());
    }

    @Override
    protected void apply(IdentityRow record, ObjectNode properties) {
        record.set(
                properties.path("name").stringValue(),
                new CalendarAddress(properties.path("calendarAddress").stringValue()));
    }
}
