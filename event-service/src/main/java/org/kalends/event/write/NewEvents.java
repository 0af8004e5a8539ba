package org.kalends.event.write;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.kalends.event.account.Account;
import org.kalends.event.store.EventWrites;
import org.kalends.event.store.StoredEvent;

/**
 * Inserts one transaction's new events: at once, or within {@link #gather} many to a statement. Whatever reads them, or
 * stores a row that refers to one, calls {@link #flush} first.
 */
final class NewEvents {
    /** Bounds the memory that the waiting events and their statement take. */
    private static final int OCTETS_AT_ONCE = 64 * 1024;

    private final Account account;
    private final EventWrites events;
    private final List<StoredEvent> waiting = new ArrayList<>();
    /** Those that no event has, whether stored or waiting. The account's lock keeps it so. */
    private final Set<String> freeUids = new HashSet<>();

    private long waitingOctets;
    private boolean isGathering;

    NewEvents(Account account, EventWrites events) {
        this.account = account;
        this.events = events;
    }

    /** @param uids as they were sent, and so perhaps invalid */
    void gather(Collection<String> uids, Runnable creates) {
        uids.stream()
                .filter(uid -> uid.length() <= StoredEvent.MAX_UID_OCTETS && uid.indexOf(0) < 0)
                .forEach(freeUids::add);
        if (!freeUids.isEmpty()) {
            freeUids.removeAll(events.takenAmong(account.id(), account.kind(), freeUids));
        }
        isGathering = true;
        creates.run();
        isGathering = false;
        flush();
    }

    String unusedUid() {
        String uid = UUID.randomUUID().toString();
        freeUids.add(uid);
        return uid;
    }

    /** True, once, if the uid is known to be free. Otherwise the store can now tell. */
    boolean claim(String uid) {
        boolean isFree = freeUids.remove(uid);
        if (!isFree) {
            flush();
        }
        return isFree;
    }

    void add(StoredEvent event) {
        if (waitingOctets + event.octets() > OCTETS_AT_ONCE) {
            flush();
        }
        waiting.add(event);
        waitingOctets += event.octets();
        if (!isGathering || waitingOctets > OCTETS_AT_ONCE) {
            flush();
        }
    }

    void flush() {
        if (!waiting.isEmpty()) {
            events.saveAll(account.id(), waiting);
            waiting.clear();
            waitingOctets = 0;
        }
    }
}
