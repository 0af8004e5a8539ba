package org.kalends.alert.schedule;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.alert.trigger.Preferences;
import org.kalends.alert.trigger.Trigger;
import org.kalends.alert.trigger.Triggers;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.json.Json;

/**
 * One user's copy of an entry, with its place in the schedule.
 *
 * @param subscriptions the user's, to the collections that the entry is in
 */
public record ScheduledEntry(
        Key key,
        EntryKind kind,
        String document,
        List<AlertSources.Settings> subscriptions,
        Instant setAt,
        Set<String> owed,
        Instant doneUntil) {
    /** About a fifth of a second. */
    private static final long STEPS = 5_000_000;

    public record Key(Id accountId, Id userId, Id entryId) {}

    ScheduledEntry with(List<AlertSources.Settings> found) {
        return new ScheduledEntry(key, kind, document, found, setAt, owed, doneUntil);
    }

    /** Empty unless the user is subscribed. Each call has a work budget of its own. */
    public Optional<Triggers> triggers() {
        return subscriptions.isEmpty()
                ? Optional.empty()
                : Optional.of(new Triggers(
                        kind, Json.parseObject(document), Preferences.of(subscriptions), new WorkBudget(STEPS)));
    }

    /** What is yet to fire between two times, without the triggers that were already past when they were set. */
    public List<Trigger> pending(Triggers triggers, Instant after, Instant until) {
        return triggers.between(after.isAfter(doneUntil) ? after : doneUntil, until).stream()
                .filter(trigger -> trigger.at().isAfter(setAt) || owed.contains(trigger.key()))
                .toList();
    }
}
