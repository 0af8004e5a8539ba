package org.kalends.calendar.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.AccountRepository;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.Journal;
import org.kalends.calendar.account.RecordType;
import org.kalends.calendar.account.SetCall;
import org.kalends.calendar.account.StandardMethods;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.principal.Principals;
import org.kalends.compat.Adapter;
import org.kalends.contracts.caldav.Home;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The methods of calendars and of task lists, and the changes to them that the server makes itself. */
@Component
final class CollectionEngine {
    private final CollectionRepository collections;
    private final Principals principals;
    private final ShareeSettings settings;
    private final Grants grants;
    private final CollectionLimits limits;
    private final StandardMethods standard;
    private final Journal journal;
    private final Intents intents;
    private final Stored<CalendarRow> calendars;
    private final Stored<TaskListRow> taskLists;

    /** One kind, with where it is kept and how it is seen. */
    private record Stored<T extends CollectionRow>(
            CollectionKind kind, RecordType<T> type, CollectionViews views, Function<Id, T> blank) {
        static <T extends CollectionRow> Stored<T> of(
                CollectionKind kind,
                AccountRepository<T> repository,
                CollectionViews.Factory factory,
                Function<Id, T> blank,
                int max) {
            CollectionViews views = factory.of(kind);
            CollectionProperties properties = kind.properties();
            RecordType<T> type = new RecordType<>(
                    kind.type(),
                    kind.capability(),
                    repository,
                    views,
                    properties.all(),
                    properties.serverSet(),
                    kind == CollectionKind.CALENDAR,
                    max);
            return new Stored<>(kind, type, views, blank);
        }
    }

    CollectionEngine(
            CollectionRepository collections,
            CalendarRepository calendars,
            TaskListRepository taskLists,
            CollectionViews.Factory views,
            ShareeSettings settings,
            Principals principals,
            StandardMethods standard,
            Journal journal,
            Intents intents,
            Grants grants,
            CollectionLimits limits,
            Limits common) {
        this.collections = collections;
        this.grants = grants;
        this.limits = limits;
        this.settings = settings;
        this.principals = principals;
        this.standard = standard;
        this.journal = journal;
        this.intents = intents;
        this.calendars =
                Stored.of(CollectionKind.CALENDAR, calendars, views, CalendarRow::new, common.maxCalendarsInAccount());
        this.taskLists =
                Stored.of(CollectionKind.TASK_LIST, taskLists, views, TaskListRow::new, limits.maxTaskListsInAccount());
    }

    List<Method> methods(CollectionKind kind, Adapter adapter) {
        return standard.of(stored(kind).type(), call -> set(stored(kind), adapter, call)).stream()
                .map(adapter::adapt)
                .toList();
    }

    private <T extends CollectionRow> ObjectNode set(Stored<T> stored, Adapter adapter, Call call) {
        CollectionKind kind = stored.kind();
        boolean removeItems = call.arguments().flag(kind.removeItemsArgument(), false);
        // Only a service's own calls have no credential.
        Optional<String> segment =
                call.credential().isEmpty() ? call.arguments().string(Home.SEGMENT_ARGUMENT) : Optional.empty();
        SetCall set = standard.parseSet(stored.type(), call);
        Id accountId = set.accountId();
        List<Id> doomed = set.arguments().destroy().stream()
                .flatMap(reference -> call.resolve(reference).stream())
                .toList();
        return standard.enforced(accountId, () -> {
            Destruction destruction =
                    new Destruction(kind, intents, intents.declare(accountId, call.caller(), doomed), removeItems);
            try {
                return standard.write(stored.type(), set, (edit, access) -> {
                    destruction.begin();
                    ShareQuota quota = new ShareQuota(() -> grants.countIn(accountId), limits.maxSharesInAccount());
                    SetContext<T> context =
                            new SetContext<>(kind, edit, set, principals, quota, new Roles<>(edit, set), destruction);
                    return adapter.adapt(
                            call,
                            access.ownsAccount()
                                    ? new OwnerSet<>(context, id -> blank(stored, id, segment), ownersAlerts(accountId))
                                    : new ShareeSet<>(context, access, settings, stored.views()));
                });
            } catch (RuntimeException e) {
                throw destruction.failed(accountId, e);
            }
        });
    }

    private <T extends CollectionRow> T blank(Stored<T> stored, Id accountId, Optional<String> segment) {
        T row = stored.blank().apply(accountId);
        segment.ifPresent(wanted -> {
            for (CollectionRow other : collections.findAt(accountId.value(), wanted)) {
                throw SetError.alreadyExists(other.id(), "Another collection has this path");
            }
            row.setSegment(wanted);
        });
        return row;
    }

    private DefaultAlerts ownersAlerts(Id accountId) {
        return new DefaultAlerts(() -> collections.findByAccountIdOrderByPosition(accountId.value()).stream()
                .map(CollectionRow::toJson));
    }

    /** Adds a collection with valid properties, under the account's lock. */
    void add(CollectionKind kind, Id accountId, ObjectNode properties, Actor actor) {
        add(stored(kind), accountId, properties, actor);
    }

    private <T extends CollectionRow> void add(Stored<T> stored, Id accountId, ObjectNode properties, Actor actor) {
        T row = stored.blank().apply(accountId);
        row.set(stored.kind().properties().complete(properties, new ArrayList<>()));
        Edit<T> edit = journal.edit(stored.type(), accountId, actor);
        edit.add(row);
        edit.finish(Optional.empty());
    }

    /** Deletes a collection that event-service has closed, under the account's lock. */
    void deleteClosed(Intent intent) {
        collections
                .findById(intent.collectionId().value())
                .ifPresent(row -> delete(edit(row.kind(), intent.accountId(), Actor.user(intent.userId())), row.id()));
    }

    private static <T extends CollectionRow> void delete(Edit<T> edit, Id id) {
        edit.find(id).ifPresent(edit::remove);
        edit.finish(Optional.empty());
    }

    void pushState(CollectionKind kind, Access access) {
        stored(kind).views().push(access);
    }

    Edit<? extends CollectionRow> edit(CollectionKind kind, Id accountId, Actor actor) {
        return journal.edit(stored(kind).type(), accountId, actor);
    }

    private Stored<?> stored(CollectionKind kind) {
        return kind == CollectionKind.CALENDAR ? calendars : taskLists;
    }
}
