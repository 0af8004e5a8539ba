package org.kalends.event.write;

import org.jspecify.annotations.Nullable;
import org.kalends.event.store.StoredEvent;

/** What a user's write means for others' copies of the event. {@code before} is null for a creation. */
public interface Scheduling {
    /** The plan for a change that concerns nobody else. */
    Runnable NOTHING = () -> {};

    /** May change the proposal's document, before it is checked. */
    void complete(@Nullable StoredEvent before, EventRules.Proposal proposal);

    /**
     * May refuse the change with a {@link SetError}.
     *
     * @param after null for a destroy
     * @return what to run once the change is stored
     */
    Runnable plan(@Nullable StoredEvent before, @Nullable StoredEvent after);
}
