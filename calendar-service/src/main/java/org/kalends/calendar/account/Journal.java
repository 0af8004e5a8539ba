package org.kalends.calendar.account;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.kalends.calendar.directory.Directory;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Viewer;
import org.springframework.stereotype.Component;

/** Where every change to an account's records is written down: the change log, and the directory. */
@Component
public final class Journal {
    private final ChangeLog changeLog;
    private final Directory directory;

    Journal(ChangeLog changeLog, Directory directory) {
        this.changeLog = changeLog;
        this.directory = directory;
    }

    /** Starts an edit, in a transaction that holds the account's lock. */
    public <T extends AccountRecord> Edit<T> edit(RecordType<T> type, Id accountId) {
        return new Edit<>(type, accountId, this);
    }

    ChangeSource history(RecordType<?> type, Id accountId) {
        return changeLog.history(accountId, type.dataType(), owner(accountId));
    }

    void record(RecordType<?> type, Id accountId, Collection<? extends Edit.Change<?>> changes) {
        List<ChangeLog.Entry> entries = new ArrayList<>();
        for (Edit.Change<?> change : changes) {
            AccountRecord record = change.record();
            if (change.existed() || change.exists()) {
                entries.add(new ChangeLog.Entry(
                        record.id(), audience(accountId, change.existed()), audience(accountId, change.exists())));
                directory.publish(accountId, record.id(), change.exists() ? record.toDirectory() : null);
            }
        }
        changeLog.append(accountId, type.dataType(), entries, List.of(owner(accountId)));
    }

    private static Set<Id> audience(Id accountId, boolean exists) {
        return exists ? Set.of(accountId) : Set.of();
    }

    private static Viewer owner(Id accountId) {
        return Viewer.owner(accountId, Set.of());
    }
}
