package org.kalends.event.resource;

import java.util.Optional;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.event.account.Access;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.kit.store.ChangeLog;

/** A collection that exists for a user, with their access for the kind that it holds. */
record OpenCollection(Access access, Id id) {
    static Optional<OpenCollection> of(Access access, Id id) {
        return Optional.of(new OpenCollection(
                        access.as(access.account().holding(id).kind()), id))
                .filter(open -> open.access.visibleCalendars().contains(id));
    }

    CollectionRef ref() {
        return new CollectionRef(access.accountId(), id);
    }

    boolean isReadable() {
        return access.readableCalendars().contains(id);
    }

    ChangeSource history(ChangeLog changeLog) {
        return changeLog.history(access.accountId(), access.terms().type(), access.viewerOf(id));
    }
}
