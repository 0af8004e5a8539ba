package org.kalends.calendar.collection;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.hibernate.annotations.SQLRestriction;
import org.kalends.calendar.account.AccountRecord;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

@Entity
@Table(name = "collection")
@SQLRestriction("kind = 'calendar'")
class CalendarRow extends AccountRecord {
    @SuppressWarnings("UnusedVariable") // Hibernate stores it.
    private String kind = "calendar";

    private String properties = "{}";

    protected CalendarRow() {}

    CalendarRow(Id accountId) {
        super(Id.random('c'), accountId);
    }

    /** Takes the calendar as its owner sees it. */
    void set(ObjectNode calendar) {
        properties = Json.text(Json.object().setAll(calendar).remove(CalendarProperties.SERVER_SET));
    }

    @Override
    public ObjectNode toJson() {
        return Json.object()
                .put("id", getId())
                .setAll(Json.parseObject(properties))
                .put("isDefault", isDefault())
                .set("myRights", Rights.ALL.toJson());
    }

    @Override
    public DirectoryEntity toDirectory() {
        ObjectNode calendar = toJson();
        return new DirectoryEntity.Calendar(
                isDefault(),
                calendar.path("description").stringValue(null),
                ShareWith.of(calendar),
                CalendarProperties.toDirectory(calendar));
    }
}
