package org.kalends.calendar.collection;

import java.util.List;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.audit.Actor;
import org.kalends.compat.Adapter;
import org.kalends.jmap.call.Method;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;

/** The TaskList methods, and a person's first task list. */
@Component
public final class TaskLists implements JmapMethods {
    private final CollectionEngine engine;
    private final TaskListRepository repository;

    TaskLists(CollectionEngine engine, TaskListRepository repository) {
        this.engine = engine;
        this.repository = repository;
    }

    @Override
    public List<Method> methods() {
        return engine.methods(CollectionKind.TASK_LIST, Adapter.forTaskLists());
    }

    /** Gives the account an inbox unless it has one, under the account's lock. */
    public void provide(Id accountId, Actor actor) {
        if (repository.findByAccountIdOrderByPosition(accountId.value()).stream()
                .noneMatch(list ->
                        Roles.INBOX.equals(list.toJson().path(Roles.PROPERTY).stringValue(null)))) {
            engine.add(
                    CollectionKind.TASK_LIST,
                    accountId,
                    Json.object().put("name", "Tasks").put(Roles.PROPERTY, Roles.INBOX),
                    actor);
        }
    }

    /** Tells a sharee their state, after a change to their groups. */
    public void pushState(Access access) {
        engine.pushState(CollectionKind.TASK_LIST, access);
    }
}
