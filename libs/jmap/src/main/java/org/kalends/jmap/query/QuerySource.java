package org.kalends.jmap.query;

import java.util.List;
import java.util.Optional;
import org.kalends.jmap.call.Arguments;
import org.kalends.json.Id;

/** What /query and /queryChanges need of a data type with filter conditions C and sortable properties P. */
public interface QuerySource<C, P> {
    /** Reads a FilterCondition. A property that it leaves unread makes the filter unsupported. */
    C condition(Arguments properties);

    Optional<P> sortProperty(String name);

    /** Every matching id, in a stable order. */
    List<Id> run(Filter<C> filter, List<Sort<P>> sort);

    /** Whether the results are stored records, each placed only by its own content, so that the change log tells all. */
    boolean canCalculateChanges();
}
