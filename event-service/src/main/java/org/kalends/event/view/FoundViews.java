package org.kalends.event.view;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.kalends.event.account.Access;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.HandOn;
import org.kalends.jmap.sync.Records;
import org.kalends.jmap.sync.State;
import org.kalends.json.Footprint;
import org.kalends.json.Id;

/**
 * The events that a query found, for the /get that follows it. They stand in for the store only while the caller's
 * state is the same, which is the promise that nothing they can see has changed.
 */
public final class FoundViews {
    /** A busy month takes about a third of it. */
    private static final long MAX_OCTETS = 6_000_000;

    /** What a view takes besides its documents. */
    private static final int OCTETS_A_VIEW = 800;

    private final HandOn handOn;
    private final Access access;
    private final State state;
    private final Map<Id, EventView> views = new HashMap<>();

    private FoundViews(HandOn handOn, Access access, State state) {
        this.handOn = handOn;
        this.access = access;
        this.state = state;
    }

    /** Takes each event that the query finds. */
    public static Consumer<EventView> keptFor(Call query, Access access, Records records) {
        if (!query.handOn().isWanted()) {
            return view -> {};
        }
        FoundViews found = new FoundViews(query.handOn(), access, records.state());
        query.handOn().leave(found);
        return found::keep;
    }

    private void keep(EventView view) {
        // A sharee's view has documents of its own beside the stored one.
        long octets = OCTETS_A_VIEW
                + Footprint.of(view.row().event().document())
                + (access.ownsAccount() ? 0 : 2 * Footprint.of(view.personal().document()));
        if (handOn.octets() + octets <= MAX_OCTETS && handOn.makeRoom(octets)) {
            views.put(view.id(), view);
        }
    }

    /** Those that still hold for this call, by id. */
    public static Map<Id, EventView> of(Call get, Access access, Records records) {
        return get.handedOn(FoundViews.class)
                .filter(found -> found.access.accountId().equals(access.accountId())
                        && found.access.kind() == access.kind()
                        && found.state.equals(records.state()))
                .map(found -> found.views)
                .orElse(Map.of());
    }
}
