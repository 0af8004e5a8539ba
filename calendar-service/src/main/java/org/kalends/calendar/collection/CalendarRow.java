package org.kalends.calendar.collection;

import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

@Entity
@DiscriminatorValue("calendar")
class CalendarRow extends CollectionRow {
    protected CalendarRow() {}

    CalendarRow(Id accountId) {
        super(Id.random('c'), accountId);
    }

    @Override
    CollectionKind kind() {
        return CollectionKind.CALENDAR;
    }

    @Override
    public DirectoryEntity toDirectory() {
        ObjectNode calendar = toJson();
        return new DirectoryEntity.Calendar(
                isDefault(),
                calendar.path("description").stringValue(null),
                grants(),
                CollectionProperties.toDirectory(calendar));
    }
}
