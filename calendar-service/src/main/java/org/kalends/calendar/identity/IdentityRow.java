package org.kalends.calendar.identity;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.kalends.calendar.account.AccountRecord;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

@Entity
@Table(name = "participant_identity")
class IdentityRow extends AccountRecord {
    private String name = "";
    private String calendarAddress = "";

    protected IdentityRow() {}

    IdentityRow(Id accountId) {
        super(Id.random('i'), accountId);
    }

    String name() {
        return name;
    }

    CalendarAddress address() {
        return new CalendarAddress(calendarAddress);
    }

    void set(String name, CalendarAddress address) {
        this.name = name;
        this.calendarAddress = address.uri();
    }

    @Override
    public ObjectNode toJson() {
        return Json.object()
                .put("id", getId())
                .put("name", name)
                .put("calendarAddress", calendarAddress)
                .put("isDefault", isDefault());
    }

    @Override
    public DirectoryEntity toDirectory() {
        return new DirectoryEntity.Identity(name, calendarAddress, isDefault());
    }
}
