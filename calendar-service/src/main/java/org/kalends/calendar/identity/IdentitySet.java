package org.kalends.calendar.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.RecordSet;
import org.kalends.calendar.account.SetCall;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** One ParticipantIdentity/set or AssigneeIdentity/set. */
final class IdentitySet extends RecordSet<IdentityRow> {
    private final IdentityForm form;
    private final Set<CalendarAddress> claimable;

    IdentitySet(IdentityForm form, Edit<IdentityRow> edit, SetCall set, Set<CalendarAddress> claimable) {
        super(edit, set);
        this.form = form;
        this.claimable = claimable;
    }

    @Override
    protected IdentityRow blank(Id accountId) {
        return new IdentityRow(accountId);
    }

    @Override
    protected ObjectNode shown(IdentityRow record) {
        return form.show(record.toJson());
    }

    @Override
    protected ObjectNode check(IdentityRow record, ObjectNode wanted, List<Violation> violations) {
        if (wanted.hasNonNull("name") && !wanted.path("name").isString()) {
            violations.add(Violation.of("name", "must be a string"));
        }
        Optional<CalendarAddress> asked = form.address(wanted, violations);
        SetError.check(violations);
        CalendarAddress address =
                asked.filter(claimable::contains).orElseThrow(() -> SetError.Type.FORBIDDEN.because(form.rule()));
        return form.show(Json.object()
                .put("name", wanted.hasNonNull("name") ? wanted.path("name").stringValue() : "")
                .put(IdentityForm.ADDRESS, address.uri()));
    }

    @Override
    protected void apply(IdentityRow record, ObjectNode properties) {
        record.set(
                properties.path("name").stringValue(),
                form.address(properties, new ArrayList<>()).orElseThrow());
    }
}
