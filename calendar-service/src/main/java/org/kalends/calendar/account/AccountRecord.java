package org.kalends.calendar.account;

import jakarta.persistence.Column;
import jakarta.persistence.MappedSuperclass;
import org.kalends.calendar.store.Row;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** A JMAP record in an account. */
@MappedSuperclass
public abstract class AccountRecord extends Row {
    private String accountId = "";

    @Column(insertable = false, updatable = false)
    private long position;

    private boolean isDefault;

    protected AccountRecord() {}

    protected AccountRecord(Id id, Id accountId) {
        super(id);
        this.accountId = accountId.value();
    }

    public Id accountId() {
        return new Id(accountId);
    }

    public boolean isDefault() {
        return isDefault;
    }

    void setDefault(boolean isDefault) {
        this.isDefault = isDefault;
    }

    /** The record as /get shows it to the account's owner. */
    public abstract ObjectNode toJson();

    /** What other services copy of it. */
    public abstract DirectoryEntity toDirectory();
}
