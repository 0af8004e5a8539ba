package org.kalends.event.alert;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Account;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.EventStore.Holding;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.json.Id;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.node.ObjectNode;

/**
 * Notes whose alerts one transaction's writes touch, and publishes those at its end. Creating an entry without alerts
 * costs no statement. Changing or destroying any number costs one, unless a sharee has properties in the account.
 */
public final class AlertWatch {
    private final Account account;
    private final AlertEntries entries;
    private final Supplier<Boolean> hasShareeProperties;
    private final Set<Holding> touched = new HashSet<>();

    AlertWatch(Account account, AlertEntries entries) {
        this.account = account;
        this.entries = entries;
        this.hasShareeProperties = SingletonSupplier.of(() -> entries.hasShareeProperties(account.id()))::obtain;
    }

    /** The rows hold the own properties of the writer, unless that is the account's owner. */
    public void saved(Id writerId, @Nullable EventRow before, EventRow after) {
        StoredEvent event = after.event();
        boolean forAll = before != null && AlertPart.differsForAll(before.event(), event);
        compare(
                new Holding(event.id(), account.id()),
                before == null ? null : before.event().document(),
                event.document(),
                forAll);
        compare(
                new Holding(event.id(), writerId),
                before == null ? null : before.own().properties(),
                after.own().properties(),
                forAll);
        if (forAll) {
            touchSharees(event.id());
        }
    }

    private void compare(Holding holding, @Nullable ObjectNode before, ObjectNode after, boolean forAll) {
        boolean hasOrHad = Alerts.mayHaveAny(after) || (before != null && Alerts.mayHaveAny(before));
        if (hasOrHad && (before == null || forAll || AlertPart.ownDiffers(before, after))) {
            touched.add(holding);
        }
    }

    /** To call while the sharees' properties are still stored. */
    public void destroying(StoredEvent event) {
        if (Alerts.mayHaveAny(event.document())) {
            touched.add(new Holding(event.id(), account.id()));
        }
        touchSharees(event.id());
    }

    /** To call while the entries are still in it. */
    public void emptying(Id collectionId) {
        touched.addAll(entries.inCollection(account.id(), collectionId));
    }

    private void touchSharees(Id entryId) {
        if (hasShareeProperties.get()) {
            touched.addAll(entries.ofSharees(account.id(), entryId));
        }
    }

    /** To call once, before the transaction commits. */
    public void finish() {
        if (!touched.isEmpty()) {
            entries.publish(account, touched);
        }
    }
}
