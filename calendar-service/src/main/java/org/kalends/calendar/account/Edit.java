package org.kalends.calendar.account;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.json.Id;
import org.springframework.data.domain.Limit;

/** The one way to change an account's records of a type. It ends with {@link #finish}, in the same transaction. */
public final class Edit<T extends AccountRecord> {
    private final RecordType<T> type;
    private final AccountRepository<T> repository;
    private final Id accountId;
    private final Journal journal;
    private final Map<Id, Change<T>> changes = new LinkedHashMap<>();
    private long count;

    record Change<T extends AccountRecord>(T record, boolean existed, boolean exists) {}

    Edit(RecordType<T> type, Id accountId, Journal journal) {
        this.type = type;
        this.repository = type.repository();
        this.accountId = accountId;
        this.journal = journal;
        this.count = repository.countByAccountId(accountId.value());
    }

    public Id accountId() {
        return accountId;
    }

    public Optional<T> find(Id id) {
        return repository
                .findById(id.value())
                .filter(record -> record.accountId().equals(accountId));
    }

    /** Oldest first. */
    public List<T> all() {
        return oldest(Limit.unlimited()).toList();
    }

    /** Whether the record was added in this edit, so that nobody else knows of it. */
    public boolean isNew(Id id) {
        Change<T> change = changes.get(id);
        return change != null && !change.existed();
    }

    public void add(T record) {
        changes.put(record.id(), new Change<>(repository.save(record), false, true));
        count++;
    }

    /** Notes that the record has been modified. */
    public void changed(T record) {
        changes.putIfAbsent(record.id(), new Change<>(record, true, true));
    }

    public void remove(T record) {
        repository.deleteById(record.getId());
        changes.put(record.id(), new Change<>(record, !isNew(record.id()), false));
        count--;
    }

    /**
     * Settles the default and writes the changes down. The default is the wanted record if that exists, else the one
     * that it was, else the oldest.
     *
     * @return the records that became the default or stopped being it
     */
    public List<T> finish(Optional<Id> wantedDefault) {
        Optional<T> before = repository.findDefault(accountId.value());
        Optional<T> after = wantedDefault
                .flatMap(this::find)
                .or(() -> before)
                .or(() -> oldest(Limit.of(1)).findFirst());
        List<T> flipped = before.equals(after)
                ? List.of()
                : Stream.concat(after.stream(), before.stream()).toList();
        for (T record : flipped) {
            record.setDefault(!record.isDefault());
            changed(record);
        }
        repository.flush();
        journal.record(type, accountId, changes.values());
        return flipped;
    }

    RecordType<T> type() {
        return type;
    }

    boolean isFull() {
        return count >= type.maxInAccount();
    }

    private Stream<T> oldest(Limit limit) {
        return repository.findIds(accountId.value(), limit).stream().flatMap(id -> repository.findById(id).stream());
    }
}
