package org.kalends.event.resource;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.event.store.CollectionEntries;
import org.kalends.event.store.Removals;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.Delta;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.kalends.json.Usage;
import org.kalends.kit.Pages;
import org.kalends.kit.store.ChangeLog;
import org.springframework.stereotype.Component;

/** Lists what has changed in a collection since a state (RFC 6578), from the change log. */
@Component
final class ResourceSync {
    /** In a state, between that at which a first sync began and the last id that it has listed. */
    private static final char WITHIN = '.';

    private static final int OCTETS_A_NAME = 200;

    private final Resources resources;
    private final ResourceNames names;
    private final CollectionEntries entries;
    private final Removals removals;
    private final ChangeLog changeLog;

    ResourceSync(
            Resources resources,
            ResourceNames names,
            CollectionEntries entries,
            Removals removals,
            ChangeLog changeLog) {
        this.resources = resources;
        this.names = names;
        this.entries = entries;
        this.removals = removals;
        this.changeLog = changeLog;
    }

    /** Throws {@code cannotCalculateChanges} for a state that is of no use. */
    Listing.End list(
            OpenCollection in, ResourceQuery.Sync sync, Consumer<Resources.Found> found, Consumer<String> missing) {
        ChangeSource history = in.history(changeLog);
        String since = sync.since();
        if (since == null) {
            return first(in, history.state().toString(), "", sync.limit(), found);
        }
        int within = since.indexOf(WITHIN);
        if (within >= 0) {
            String began = since.substring(0, within);
            Delta unused = Delta.since(began, history, 0);
            Id last = Id.parse(since.substring(within + 1))
                    .orElseThrow(() -> useless("is not one that this server gave"));
            return first(in, began, last.value(), sync.limit(), found);
        }
        Delta delta = Delta.since(since, new AllKnown(history), sync.limit());
        long counter = State.parse(since).orElseThrow().counter();
        Set<String> changed = new LinkedHashSet<>();
        List<Id> touched = Stream.concat(delta.updated().stream(), delta.destroyed().stream())
                .toList();
        for (List<Id> ids : Pages.of(touched, Resources.PAGE)) {
            Map<Id, String> uids = removals.uidsOf(in.ref(), ids);
            if (uids.size() < ids.size()) {
                throw useless("is older than the history of removals");
            }
            Usage.current().hold((long) OCTETS_A_NAME * ids.size());
            changed.addAll(names.of(in.ref(), uids.values()).values());
            List<String> lost = names.lostSince(in.ref(), uids.values(), counter);
            if (!lost.isEmpty() && !in.access().ownsAccount()) {
                // An entry may have had its old name, or its new one, only while it was secret.
                throw useless("is from before a change of name");
            }
            changed.addAll(lost);
        }
        resources.named(in, changed, found).forEach(missing);
        return new Listing.End(delta.newState().toString(), delta.hasMoreChanges());
    }

    /** What changes between its pages is listed again by the sync that follows the last. */
    private Listing.End first(
            OpenCollection in, String state, String afterId, int limit, Consumer<Resources.Found> found) {
        if (afterId.isEmpty() && limit == Integer.MAX_VALUE) {
            resources.scan(in, null, found);
            return new Listing.End(state, false);
        }
        List<Id> ids = entries.after(in.access(), in.id(), afterId, limit + 1L);
        Usage.current().hold((long) OCTETS_A_NAME * ids.size());
        boolean hasMore = ids.size() > limit;
        resources.withUids(
                in,
                new HashSet<>(removals.uidsOf(in.ref(), hasMore ? ids.subList(0, limit) : ids)
                        .values()),
                found);
        return new Listing.End(hasMore ? state + WITHIN + ids.get(limit - 1) : state, hasMore);
    }

    private static MethodError useless(String cause) {
        return MethodError.Type.CANNOT_CALCULATE_CHANGES.because("The state " + cause);
    }

    /** What was added and removed since is reported too (section 3.5.2): the client may have put it there. */
    private record AllKnown(ChangeSource history) implements ChangeSource {
        @Override
        public Id accountId() {
            return history.accountId();
        }

        @Override
        public State state() {
            return history.state();
        }

        @Override
        public long prunedTo() {
            return history.prunedTo();
        }

        @Override
        public List<Change> changesAfter(long counter, int limit) {
            return history.changesAfter(counter, limit).stream()
                    .map(change -> new Change(change.counter(), change.id(), true, change.visibleAfter()))
                    .toList();
        }
    }
}
