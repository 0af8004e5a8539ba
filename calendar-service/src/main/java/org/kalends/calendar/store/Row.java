package org.kalends.calendar.store;

import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;
import org.kalends.json.Id;
import org.springframework.data.domain.Persistable;

/** An entity whose id we choose. It knows whether it is new, which saves Spring Data a query before each insert. */
@MappedSuperclass
public abstract class Row implements Persistable<String> {
    @jakarta.persistence.Id
    private String id = "";

    @Transient
    private boolean stored;

    protected Row() {}

    protected Row(Id id) {
        this.id = id.value();
    }

    public Id id() {
        return new Id(id);
    }

    @Override
    public String getId() {
        return id;
    }

    @Override
    public boolean isNew() {
        return !stored;
    }

    @PostLoad
    @PrePersist
    void markStored() {
        stored = true;
    }
}
