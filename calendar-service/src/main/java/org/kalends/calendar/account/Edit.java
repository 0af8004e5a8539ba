package org.kalends.calendar.account;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.springframework.data.domain.Limit;
import tools.jackson.databind.node.ObjectNode;

/** The one way to change an account's records of a type. It ends with {@link #finish}, in the same transaction. */
public final class Edit<T extends AccountRecord> {
    private final RecordType<T> type;
    private final AccountRepository<T> repository;
    private final Id accountId;
    private final Consumer<Collection<Change<T>>> journal;
    private final Map<Id, Change<T>> changes = new LinkedHashMap<>();
    private long count;

    record Change<T extends AccountRecord>(
            T record, @Nullable ObjectNode before, boolean exists) {}

    Edit(RecordType<T> type, Id accountId, Consumer<Collection<Change<T>>> journal) {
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
        return repository.findByAccountIdOrderByPosition(accountId.value());
    }

    /** Whether the record was added in this edit, so that nobody else knows of it. */
    public boolean isNew(Id id) {
        Change<T> change = changes.get(id);
        return change != null && change.before() == null;
    }

    public void add(T record) {
        changes.put(record.id(), new Change<>(repository.save(record), null, true));
        count++;
    }

    public void change(T record, Runnable modification) {
        note(record, true);
        modification.run();
    }

    public void remove(T record) {
        note(record, false);
        repository.deleteById(record.getId());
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
                .or(() -> type.hasDefault() ? oldest() : Optional.empty());
        List<T> flipped = before.equals(after)
                ? List.of()
                : Stream.concat(after.stream(), before.stream()).toList();
        for (T record : flipped) {
            change(record, () -> record.setDefault(!record.isDefault()));
        }
        repository.flush();
        journal.accept(changes.values());
        return flipped;
    }

    public RecordType<T> type() {
        return type;
    }

    boolean isFull() {
        return count >= type.maxInAccount();
    }

    private void note(T record, boolean exists) {
        Change<T> earlier = changes.get(record.id());
        changes.put(record.id(), new Change<>(record, earlier == null ? record.toJson() : earlier.before(), exists));
    }

    private Optional<T> oldest() {
        return repository.findIds(accountId.value(), Limit.of(1)).stream()
                .findFirst()
                .flatMap(repository::findById);
    }
}
