package org.kalends.calendar.notification;

import java.util.List;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.account.OwnAccountMethods;
import org.kalends.calendar.store.SharedLogs;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.DataType;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

@Component
final class ShareNotificationMethods implements JmapMethods {
    private final ShareNotifications notifications;
    private final OwnAccountMethods standard;
    private final Accounts accounts;
    private final SharedLogs logs;
    private final Limits limits;

    ShareNotificationMethods(
            ShareNotifications notifications,
            OwnAccountMethods standard,
            Accounts accounts,
            SharedLogs logs,
            Limits limits) {
        this.notifications = notifications;
        this.standard = standard;
        this.accounts = accounts;
        this.logs = logs;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return OlderTypes.withOlderNames(standard.of(
                DataType.SHARE_NOTIFICATION,
                notifications::history,
                call -> new NotificationSource(notifications.of(call.caller())),
                this::set));
    }

    private ObjectNode set(Call call) {
        SetArguments arguments = SetArguments.parse(call.arguments(), limits.maxObjectsInSet());
        return logs.write(() -> {
            Id userId = accounts.openOwn(call).userId();
            return SetMethod.answer(call, arguments, notifications.history(userId), notifications.dismissals(userId));
        });
    }
}
