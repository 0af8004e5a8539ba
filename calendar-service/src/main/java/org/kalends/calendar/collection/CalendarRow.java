package org.kalends.calendar.collection;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.annotations.SQLRestriction;
import org.kalends.calendar.account.AccountRecord;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

@Entity
@Table(name = "collection")
@SQLRestriction("kind = 'calendar'")
class CalendarRow extends AccountRecord {
    private static final List<String> RIGHTS = List.of(
            "mayReadFreeBusy",
            "mayReadItems",
            "mayWriteAll",
            "mayWriteOwn",
            "mayUpdatePrivate",
            "mayRSVP",
            "mayShare",
            "mayDelete");

    @SuppressWarnings("UnusedVariable") // Hibernate stores it.
    private String kind = "calendar";

    private String properties = "{}";

    @ElementCollection
    @CollectionTable(name = "collection_user", joinColumns = @JoinColumn(name = "collection_id"))
    @MapKeyColumn(name = "principal_id")
    private Map<String, UserProperties> users = new HashMap<>();

    @Embeddable
    record UserProperties(boolean isSubscribed, String properties) {
        ObjectNode toJson() {
            return Json.parseObject(properties).put("isSubscribed", isSubscribed);
        }
    }

    protected CalendarRow() {}

    CalendarRow(Id accountId) {
        super(Id.random('c'), accountId);
    }

    /** Takes the owner's view of the calendar, and keeps the shared properties apart from the owner's own. */
    void set(ObjectNode calendar) {
        properties = Json.text(calendar.deepCopy().retain(CalendarProperties.SHARED));
        String own = Json.text(calendar.deepCopy().retain(CalendarProperties.PER_USER));
        users.put(
                accountId().value(),
                new UserProperties(calendar.path("isSubscribed").booleanValue(), own));
    }

    @Override
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("id", getId());
        Optional.ofNullable(users.get(accountId().value())).ifPresent(owner -> json.setAll(owner.toJson()));
        json.setAll(Json.parseObject(properties)).put("isDefault", isDefault()).putNull("shareWith");
        ObjectNode rights = json.putObject("myRights");
        RIGHTS.forEach(right -> rights.put(right, true));
        return json;
    }

    @Override
    public DirectoryEntity toDirectory() {
        ObjectNode own = toJson();
        DefaultAlerts.PROPERTIES.stream().filter(name -> !own.hasNonNull(name)).forEach(own::putObject);
        return new DirectoryEntity.Calendar(
                isDefault(),
                own.path("description").stringValue(null),
                Map.of(),
                Json.MAPPER.treeToValue(own, DirectoryEntity.UserSettings.class));
    }
}
