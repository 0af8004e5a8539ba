package org.kalends.calendar.collection;

import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Entity
@DiscriminatorValue("task_list")
class TaskListRow extends CollectionRow {
    protected TaskListRow() {}

    TaskListRow(Id accountId) {
        super(Id.random('l'), accountId);
    }

    @Override
    CollectionKind kind() {
        return CollectionKind.TASK_LIST;
    }

    @Override
    public DirectoryEntity toDirectory() {
        ObjectNode list = toJson();
        return new DirectoryEntity.TaskList(
                Json.MAPPER.treeToValue(list.path(Roles.PROPERTY), DirectoryEntity.TaskListRole.class),
                list.path("description").stringValue(null),
                grants(),
                CollectionProperties.toDirectory(list),
                list.path(CollectionProperties.WORKFLOW_STATUSES)
                        .valueStream()
                        .map(JsonNode::stringValue)
                        .toList());
    }
}
