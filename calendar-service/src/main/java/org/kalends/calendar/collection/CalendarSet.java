package org.kalends.calendar.collection;

import java.util.List;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.RecordSet;
import org.kalends.calendar.account.SetCall;
import org.kalends.jmap.SetError;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** One Calendar/set. */
final class CalendarSet extends RecordSet<CalendarRow> {
    private final Edit<CalendarRow> edit;
    private final DefaultAlerts alerts;
    private final Destruction destruction;

    CalendarSet(Edit<CalendarRow> edit, SetCall set, DefaultAlerts alerts, Destruction destruction) {
        super(edit, set);
        this.edit = edit;
        this.alerts = alerts;
        this.destruction = destruction;
    }

    @Override
    protected CalendarRow blank(Id accountId) {
        return new CalendarRow(accountId);
    }

    @Override
    protected ObjectNode check(CalendarRow record, ObjectNode wanted, List<Violation> violations) {
        ObjectNode calendar = CalendarProperties.complete(wanted, violations);
        alerts.check(record.toJson(), calendar, violations);
        SetError.check(violations);
        return calendar;
    }

    @Override
    protected void apply(CalendarRow record, ObjectNode properties) {
        alerts.replace(record.toJson(), properties);
        record.set(properties);
    }

    @Override
    protected void beforeDestroy(CalendarRow record) {
        if (!edit.isNew(record.id())) {
            destruction.close(record.id());
        }
        alerts.replace(record.toJson(), Json.object());
    }
}
