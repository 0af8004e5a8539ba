package org.kalends.alert.firing;

import java.util.HexFormat;
import org.kalends.alert.mail.Reminder;
import org.kalends.alert.schedule.ScheduledEntry;
import org.kalends.alert.trigger.Trigger;
import org.kalends.contracts.alerts.MailedAlert;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.json.Id;
import org.kalends.kit.Digests;

/** A trigger whose time has come, for one user. */
record Due(Id id, ScheduledEntry entry, Trigger trigger) {
    private static final int ID_OCTETS = 16;

    /** The id is the same on any replica and after any change that leaves the trigger in place. */
    static Due of(ScheduledEntry entry, Trigger trigger) {
        ScheduledEntry.Key key = entry.key();
        byte[] digest =
                Digests.sha256(key.userId() + " " + key.accountId() + " " + key.entryId() + " " + trigger.key());
        return new Due(new Id("a" + HexFormat.of().formatHex(digest, 0, ID_OCTETS)), entry, trigger);
    }

    Id userId() {
        return entry.key().userId();
    }

    FiredAlerts.Firing toFiring() {
        ScheduledEntry.Key key = entry.key();
        return new FiredAlerts.Firing(
                id,
                key.userId(),
                trigger.at(),
                key.accountId(),
                key.entryId(),
                trigger.uid(),
                trigger.recurrenceId(),
                trigger.alertId(),
                entry.kind());
    }

    Reminder toReminder() {
        ScheduledEntry.Key key = entry.key();
        return Reminder.of(
                id,
                key.accountId(),
                entry.subscriptions().get(0).email(),
                trigger.instance(),
                new MailedAlert(
                        entry.kind(),
                        key.entryId(),
                        key.userId(),
                        trigger.recurrenceId(),
                        trigger.alertId(),
                        trigger.alert(),
                        trigger.at()));
    }
}
