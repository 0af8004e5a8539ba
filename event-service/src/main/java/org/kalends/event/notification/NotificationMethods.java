package org.kalends.event.notification;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.Terms;
import org.kalends.event.view.Allowance;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.query.QueryChangesMethod;
import org.kalends.jmap.query.QueryMethod;
import org.kalends.jmap.set.DestroyOnly;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.jmap.set.SetTarget;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangesMethod;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.ChangeLog;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The five methods of CalendarEventNotification, and those of TaskNotification. */
@Component
final class NotificationMethods implements JmapMethods {
    private final Accounts accounts;
    private final ChangeLog changeLog;
    private final NotificationStore store;
    private final Notifications notifications;
    private final Limits limits;

    private record Opened(ChangeSource history, NotificationSource source) {}

    NotificationMethods(
            Accounts accounts,
            ChangeLog changeLog,
            NotificationStore store,
            Notifications notifications,
            Limits limits) {
        this.accounts = accounts;
        this.changeLog = changeLog;
        this.store = store;
        this.notifications = notifications;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return Arrays.stream(EntryKind.values()).flatMap(this::methods).toList();
    }

    private Stream<Method> methods(EntryKind kind) {
        return Stream.of(
                reading(
                        kind,
                        "get",
                        (call, own) -> GetMethod.answer(call, own.history(), own.source(), limits.maxObjectsInGet())),
                reading(
                        kind,
                        "changes",
                        (call, own) -> ChangesMethod.answer(call, own.history(), limits.maxObjectsInGet())),
                reading(kind, "query", (call, own) -> QueryMethod.answer(call, own.history(), own.source())),
                reading(
                        kind,
                        "queryChanges",
                        (call, own) -> QueryChangesMethod.answer(call, own.history(), own.source())),
                method(kind, "set", call -> accounts.write(call, user -> set(call, user.as(kind)))));
    }

    private ObjectNode set(Call call, Access user) {
        Opened own = open(call, user);
        Set<Id> held = own.source().all().map(Notification::id).collect(Collectors.toSet());
        Inboxes inboxes = notifications.inboxes(user.accountId(), user.kind());
        SetTarget target = new DestroyOnly(
                id -> {
                    boolean wasHeld = held.remove(id);
                    inboxes.remove(id, wasHeld ? Set.of(user.userId()) : Set.of());
                    return wasHeld;
                },
                inboxes::finish);
        return SetMethod.answer(
                call, SetArguments.parse(call.arguments(), limits.maxObjectsInSet()), own.history(), target);
    }

    private Opened open(Call call, Access user) {
        return new Opened(
                changeLog.history(user.accountId(), user.terms().notificationType(), user.recipient()),
                new NotificationSource(user, store, Allowance.of(call, limits)));
    }

    private Method reading(EntryKind kind, String verb, BiFunction<Call, Opened, ObjectNode> handler) {
        return method(kind, verb, call -> accounts.read(call, user -> handler.apply(call, open(call, user.as(kind)))));
    }

    private static Method method(EntryKind kind, String verb, Function<Call, ObjectNode> handler) {
        Terms terms = Terms.of(kind);
        return new Method(terms.notificationType().typeName() + "/" + verb, terms.capability(), handler);
    }
}
