package org.kalends.jmap.sync;

import java.util.List;
import org.kalends.json.Id;

/** What /changes needs of a data type. */
public interface ChangeSource extends Records {
    /** One change to one record. Each has a counter of its own, so a page can end anywhere in a large /set. */
    record Change(long counter, Id id, boolean visibleBefore, boolean visibleAfter) {}

    /** The counter up to which history has been deleted. */
    long prunedTo();

    /** The next changes, in order, that the caller could see before or after. */
    List<Change> changesAfter(long counter, int limit);
}
