package org.kalends.event.notification;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.kalends.contracts.DataType;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.event.view.Allowance;
import org.kalends.jmap.Capability;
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
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The five methods of CalendarEventNotification. */
@Component
final class NotificationMethods implements JmapMethods {
    private final Transactions transactions;
    private final Accounts accounts;
    private final ChangeLog changeLog;
    private final NotificationStore store;
    private final Notifications notifications;
    private final Limits limits;

    private record Opened(ChangeSource history, NotificationSource source) {}

    NotificationMethods(
            Transactions transactions,
            Accounts accounts,
            ChangeLog changeLog,
            NotificationStore store,
            Notifications notifications,
            Limits limits) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.changeLog = changeLog;
        this.store = store;
        this.notifications = notifications;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return List.of(
                reading(
                        "get",
                        (call, own) -> GetMethod.answer(call, own.history(), own.source(), limits.maxObjectsInGet())),
                reading("changes", (call, own) -> ChangesMethod.answer(call, own.history(), limits.maxObjectsInGet())),
                reading("query", (call, own) -> QueryMethod.answer(call, own.history(), own.source())),
                reading("queryChanges", (call, own) -> QueryChangesMethod.answer(call, own.history(), own.source())),
                method("set", call -> accounts.write(call, user -> set(call, user))));
    }

    private ObjectNode set(Call call, Access user) {
        Opened own = open(call, user);
        Set<Id> held = own.source().all().map(Notification::id).collect(Collectors.toSet());
        Inboxes inboxes = notifications.inboxes(user.accountId());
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
                changeLog.history(user.accountId(), DataType.CALENDAR_EVENT_NOTIFICATION, user.recipient()),
                new NotificationSource(user, store, Allowance.of(call, limits)));
    }

    private Method reading(String verb, BiFunction<Call, Opened, ObjectNode> handler) {
        return method(verb, call -> transactions.read(() -> handler.apply(call, open(call, accounts.open(call)))));
    }

    private static Method method(String verb, Function<Call, ObjectNode> handler) {
        return new Method(DataType.CALENDAR_EVENT_NOTIFICATION.typeName() + "/" + verb, Capability.CALENDARS, handler);
    }
}
