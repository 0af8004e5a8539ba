package org.kalends.jmap.sync;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/** A history within one snapshot, whose state need be read only once. */
final class Unchanging implements ChangeSource {
    private final ChangeSource source;
    private @Nullable State state;

    Unchanging(ChangeSource source) {
        this.source = source;
    }

    @Override
    public Id accountId() {
        return source.accountId();
    }

    @Override
    public State state() {
        if (state == null) {
            state = source.state();
        }
        return state;
    }

    @Override
    public long prunedTo() {
        return source.prunedTo();
    }

    @Override
    public List<Change> changesAfter(long counter, int limit) {
        return source.changesAfter(counter, limit);
    }
}
