package org.kalends.calendar.account;

import java.util.List;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;

/** A history that is stored under one id, and that a user reads in an account with another. */
public record ShownIn(Id accountId, ChangeSource stored) implements ChangeSource {
    @Override
    public State state() {
        return stored.state();
    }

    @Override
    public long prunedTo() {
        return stored.prunedTo();
    }

    @Override
    public List<Change> changesAfter(long counter, int limit) {
        return stored.changesAfter(counter, limit);
    }
}
