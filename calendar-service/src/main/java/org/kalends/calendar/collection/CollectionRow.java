package org.kalends.calendar.collection;

import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.account.AccountRecord;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

@Entity
@Table(name = "collection")
@DiscriminatorColumn(name = "kind")
abstract class CollectionRow extends AccountRecord {
    private String properties = "{}";

    private @Nullable String segment;

    protected CollectionRow() {}

    CollectionRow(Id id, Id accountId) {
        super(id, accountId);
    }

    abstract CollectionKind kind();

    /** The last part of its CalDAV path in its owner's home. */
    String segment() {
        return segment == null ? getId() : segment;
    }

    void setSegment(String segment) {
        this.segment = segment;
    }

    /** Takes the collection as its owner sees it. */
    void set(ObjectNode collection) {
        properties = Json.text(
                Json.object().setAll(collection).remove(kind().properties().serverSet()));
    }

    Map<Id, Rights> grants() {
        return kind().shareWith().of(toJson());
    }

    @Override
    public ObjectNode toJson() {
        return Json.object()
                .put("id", getId())
                .setAll(Json.parseObject(properties))
                .put("isDefault", isDefault())
                .set("myRights", kind().shareWith().toJson(Rights.ALL))
                .retain(kind().properties().all());
    }
}
