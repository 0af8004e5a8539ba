package org.kalends.event.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.kalends.event.account.Access;
import org.kalends.event.search.SearchTerms;
import org.kalends.event.store.Candidates;
import org.kalends.event.store.EventStore;
import org.kalends.json.Id;
import org.springframework.stereotype.Component;

/** Reads events as a user sees them. One that does not exist for them is never passed on. */
@Component
public final class EventViews {
    private final EventStore events;

    EventViews(EventStore events) {
        this.events = events;
    }

    public Optional<EventView> find(Access access, Id id) {
        List<EventView> found = new ArrayList<>();
        read(access, Set.of(id), found::add);
        return found.stream().findFirst();
    }

    public Optional<EventView> findOfAnyKind(Access access, Id id) {
        return access.ofEveryKind().flatMap(each -> find(each, id).stream()).findFirst();
    }

    public void read(Access access, Collection<Id> ids, Consumer<EventView> consumer) {
        events.read(access, ids, row -> EventView.of(access, row).ifPresent(consumer));
    }

    /**
     * The word index holds what the user may not see too. An event that only such words found is not passed on, or the
     * work of matching it, which a budget makes visible, would tell of them.
     */
    public void scan(Access access, Candidates candidates, Consumer<EventView> consumer) {
        events.scan(
                access,
                candidates,
                row -> EventView.of(access, row)
                        .filter(view -> candidates.texts().isEmpty()
                                || view.document().equals(row.event().document())
                                || SearchTerms.wouldFind(view.document(), candidates.texts()))
                        .ifPresent(consumer));
    }

    /** All of them, by id. */
    public void inOrder(Access access, Consumer<EventView> consumer) {
        events.inOrder(access, row -> EventView.of(access, row).ifPresent(consumer));
    }

    public List<Id> ids(Access access, int limit) {
        return events.ids(access, limit);
    }
}
