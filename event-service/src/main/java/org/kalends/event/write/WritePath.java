package org.kalends.event.write;

import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.Quota;
import org.kalends.event.account.SchedulingSettings;
import org.kalends.event.alert.AlertEntries;
import org.kalends.event.blob.Attachments;
import org.kalends.event.blob.BlobStore;
import org.kalends.event.notification.Notifications;
import org.kalends.event.notification.Notifier;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.EventWrites;
import org.kalends.event.store.Removals;
import org.kalends.event.store.ShareeStore;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.store.ChangeLog;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Gives out writers. Every method needs the account's lock. */
@Component
@EnableConfigurationProperties(SchedulingSettings.class)
public final class WritePath {
    private final DirectoryReader directory;
    private final EventStore events;
    private final EventWrites writes;
    private final ShareeStore sharees;
    private final Removals removals;
    private final Attachments attachments;
    private final BlobStore blobs;
    private final Quota quota;
    private final ChangeLog changeLog;
    private final Notifications notifications;
    private final AlertEntries alerts;
    private final SchedulingSettings settings;
    private final Limits limits;
    private final Clock clock;

    WritePath(
            DirectoryReader directory,
            EventStore events,
            EventWrites writes,
            ShareeStore sharees,
            Removals removals,
            Attachments attachments,
            BlobStore blobs,
            Quota quota,
            ChangeLog changeLog,
            Notifications notifications,
            AlertEntries alerts,
            SchedulingSettings settings,
            Limits limits,
            Clock clock) {
        this.directory = directory;
        this.events = events;
        this.writes = writes;
        this.sharees = sharees;
        this.removals = removals;
        this.attachments = attachments;
        this.blobs = blobs;
        this.quota = quota;
        this.changeLog = changeLog;
        this.notifications = notifications;
        this.alerts = alerts;
        this.settings = settings;
        this.limits = limits;
        this.clock = clock;
    }

    /** {@code mixedUids} come from the {@link MixedPrivacyException} of an earlier attempt. */
    public EventEditor edit(Access access, Scheduling scheduling, WorkBudget budget, Set<String> mixedUids) {
        AccountWriter writer = open(access);
        EventChecks checks =
                new EventChecks(access, writer, events, attachments, bookings(access, budget), limits, mixedUids);
        return new EventEditor(
                access, checks, new EventRules(access.account(), checks, clock.instant()), writer, scheduling, budget);
    }

    public MessageWriter receive(Access owner, Delivery delivery) {
        AccountWriter writer = open(owner, subscribers -> notifications.of(owner, delivery, subscribers));
        // Each check has a budget of its own, so that a booking which uses up the first can still be declined.
        Bookings lastCheck = bookings(owner, new WorkBudget(limits.maxRecurrenceSteps()));
        EventChecks checks = new EventChecks(owner, writer, events, attachments, lastCheck, limits, Set.of());
        return new MessageWriter(
                checks,
                new EventRules(owner.account(), checks, clock.instant()),
                writer,
                bookings(owner, new WorkBudget(limits.maxRecurrenceSteps())));
    }

    public AccountWriter open(Access access) {
        return open(access, subscribers -> notifications.by(access, subscribers));
    }

    private AccountWriter open(Access access, Function<Supplier<List<Access>>, Notifier> notifier) {
        Supplier<List<Access>> subscribers =
                SingletonSupplier.of(() -> directory.subscribers(access.account()))::obtain;
        return new AccountWriter(
                access,
                subscribers,
                writes,
                sharees,
                removals,
                attachments,
                quota,
                changeLog,
                notifier.apply(subscribers),
                alerts.watch(access.account()));
    }

    private Bookings bookings(Access access, WorkBudget budget) {
        return new Bookings(access.account(), events, clock.instant(), settings.roomHorizon(), budget);
    }

    public void deleteAccount(Id accountId) {
        writes.deleteAccount(accountId);
        notifications.deleteAccount(accountId);
        blobs.deleteAccount(accountId);
        quota.deleteAccount(accountId);
        changeLog.deleteAccount(accountId);
    }
}
