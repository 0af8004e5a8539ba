package org.kalends.jmap.sync;

import java.util.List;
import org.kalends.json.Id;

/** What /changes needs of a data type. */
public interface ChangeSource extends Records {
    /** One change to one record. Each has a counter of its own, so a page can end anywhere in a large /set. */
    record Change(long counter, Id id, boolean visibleBefore, boolean visibleAfter) {}

    /** The counter of the last change that the caller could see and that has been deleted from the history. */
    long prunedTo();

    /** The next changes, in order, that the caller could see before or after. */
    List<Change> changesAfter(long counter, int limit);

    /** The same, for a transaction that writes nothing and reads one snapshot. */
    default ChangeSource unchanging() {
        return new Unchanging(this);
    }
}
