package org.kalends.calendar.collection;

import java.util.List;
import java.util.Map;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.RecordSet;
import org.kalends.calendar.account.SetCall;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.Rights;
import org.kalends.jmap.SetError;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** One Calendar/set by the account's owner. */
final class CalendarSet extends RecordSet<CalendarRow> {
    private final Edit<CalendarRow> edit;
    private final Principals principals;
    private final DefaultAlerts alerts;
    private final ShareQuota quota;
    private final Destruction destruction;

    CalendarSet(Edit<CalendarRow> edit, SetCall set, Principals principals, ShareQuota quota, Destruction destruction) {
        super(edit, set);
        this.edit = edit;
        this.principals = principals;
        this.alerts = new DefaultAlerts(() -> edit.all().stream().map(CalendarRow::toJson));
        this.quota = quota;
        this.destruction = destruction;
    }

    @Override
    protected CalendarRow blank(Id accountId) {
        return new CalendarRow(accountId);
    }

    @Override
    protected ObjectNode check(CalendarRow record, ObjectNode wanted, List<Violation> violations) {
        ObjectNode calendar = CalendarProperties.complete(wanted, violations);
        ObjectNode before = record.toJson();
        alerts.check(before, calendar, violations);
        Map<Id, Rights> shareWith = ShareWith.check(
                calendar.path(ShareWith.PROPERTY), ShareWith.of(before), edit.accountId(), principals, violations);
        SetError.check(violations);
        quota.check(ShareWith.of(before), shareWith);
        return calendar.set(ShareWith.PROPERTY, ShareWith.toJson(shareWith));
    }

    @Override
    protected void apply(CalendarRow record, ObjectNode properties) {
        alerts.replace(record.toJson(), properties);
        quota.replace(ShareWith.of(record.toJson()), ShareWith.of(properties));
        record.set(properties);
    }

    @Override
    protected void beforeDestroy(CalendarRow record) {
        if (!edit.isNew(record.id())) {
            destruction.close(record.id());
        }
        alerts.replace(record.toJson(), Json.object());
        quota.replace(ShareWith.of(record.toJson()), Map.of());
    }
}
