package org.kalends.calendar.collection;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.kalends.calendar.account.RecordSet;
import org.kalends.contracts.directory.Rights;
import org.kalends.jmap.SetError;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** One Calendar/set or TaskList/set by the account's owner. */
final class OwnerSet<T extends CollectionRow> extends RecordSet<T> {
    private final SetContext<T> context;
    private final Function<Id, T> blank;
    private final DefaultAlerts alerts;

    OwnerSet(SetContext<T> context, Function<Id, T> blank, DefaultAlerts alerts) {
        super(context.edit(), context.set());
        this.context = context;
        this.blank = blank;
        this.alerts = alerts;
    }

    @Override
    protected T blank(Id accountId) {
        return blank.apply(accountId);
    }

    @Override
    protected ObjectNode check(T record, ObjectNode wanted, List<Violation> violations) {
        ObjectNode collection = context.kind().properties().complete(wanted, violations);
        alerts.check(record.toJson(), collection, violations);
        context.roles().check(record, collection, violations);
        Map<Id, Rights> before = record.grants();
        Map<Id, Rights> shareWith = context.grants(collection, before, violations);
        SetError.check(violations);
        context.quota().check(before, shareWith);
        return collection.set(ShareWith.PROPERTY, context.kind().shareWith().toJson(shareWith));
    }

    @Override
    protected void apply(T record, ObjectNode properties) {
        alerts.replace(record.toJson(), properties);
        context.replace(record, properties);
        record.set(properties);
    }

    @Override
    protected void beforeDestroy(T record) {
        if (!context.edit().isNew(record.id())) {
            context.destruction().close(record.id());
        }
        alerts.replace(record.toJson(), Json.object());
        context.replace(record, Json.object());
    }

    @Override
    public void finish(SetOutcome outcome) {
        context.roles().settle(outcome);
        super.finish(outcome);
    }
}
