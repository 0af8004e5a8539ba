package org.kalends.event.write;

import org.kalends.contracts.alerts.MailedAlert;
import org.kalends.contracts.messages.Topic;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.store.UserProperties;
import org.kalends.event.view.EventViews;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Subscription;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** JSCalendar has the server acknowledge an {@code email} alert once its mail is sent, since no client can. */
@Component
final class MailedAlerts {
    private final DirectoryReader directory;
    private final EventViews views;
    private final WritePath writePath;
    private final Limits limits;

    MailedAlerts(DirectoryReader directory, EventViews views, WritePath writePath, Limits limits) {
        this.directory = directory;
        this.views = views;
        this.writePath = writePath;
        this.limits = limits;
    }

    @Bean
    Subscription<MailedAlert> mailedAlertSubscription() {
        return Subscription.judging(
                Topic.MAILED_ALERTS,
                message -> Effect.appliedIf(
                        acknowledge(message.accountId(), message.body()),
                        "The alert is acknowledged already, or gone"));
    }

    private boolean acknowledge(Id accountId, MailedAlert mailed) {
        return directory
                .account(accountId)
                .flatMap(account -> directory.access(account.as(mailed.kind()), mailed.userId()))
                .flatMap(user -> views.find(user, mailed.entryId()).map(view -> acknowledge(user, view.row(), mailed)))
                .orElse(false);
    }

    private boolean acknowledge(Access user, EventRow before, MailedAlert mailed) {
        StoredEvent event = before.event();
        ObjectNode old = user.ownsAccount() ? event.document() : before.own().properties();
        // Up to the trigger and not until now, so that a late mail silences no later trigger.
        ObjectNode own =
                Alerts.acknowledge(old, mailed.recurrenceId(), mailed.alertId(), mailed.alert(), mailed.triggerAt());
        EventRow after = user.ownsAccount()
                ? EventRow.of(event.with(own, event.ownUpdated()).measured())
                : new EventRow(event, new UserProperties(own, before.own().updated()));
        boolean saves = !own.equals(old) && after.octets() <= limits.maxSizeEvent();
        if (saves) {
            AccountWriter writer = writePath.open(user);
            writer.save(before, after);
            writer.finish();
        }
        return saves;
    }
}
