package org.kalends.calendar.account;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.directory.Directory;
import org.kalends.json.Id;
import org.springframework.stereotype.Component;

/** Where every change to an account's records is written down: the change log, and the directory. */
@Component
public final class Journal {
    private final Directory directory;

    Journal(Directory directory) {
        this.directory = directory;
    }

    /** Starts an edit, in a transaction that holds the account's lock. */
    public <T extends AccountRecord> Edit<T> edit(RecordType<T> type, Id accountId, Actor actor) {
        return new Edit<>(type, accountId, changes -> record(type, accountId, changes, actor));
    }

    private void record(RecordType<?> type, Id accountId, Collection<? extends Edit.Change<?>> changes, Actor actor) {
        List<Revision> revisions = new ArrayList<>();
        for (Edit.Change<?> change : changes) {
            AccountRecord record = change.record();
            if (change.before() != null || change.exists()) {
                revisions.add(new Revision(record.id(), change.before(), change.exists() ? record.toJson() : null));
                directory.publish(accountId, record.id(), change.exists() ? record.toDirectory() : null);
            }
        }
        if (!revisions.isEmpty()) {
            type.views().log(accountId, revisions, actor);
        }
    }
}
