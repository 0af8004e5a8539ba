package org.kalends.calendar.credential;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.kalends.calendar.store.Row;
import org.kalends.json.Id;

@Entity
@Table(name = "password")
class PasswordRow extends Row {
    private String principalId;
    private String hash;

    protected PasswordRow() {}

    PasswordRow(Id principalId, String hash) {
        super(Id.random('k'));
        this.principalId = principalId.value();
        this.hash = hash;
    }

    Id principalId() {
        return new Id(principalId);
    }

    String hash() {
        return hash;
    }
}
