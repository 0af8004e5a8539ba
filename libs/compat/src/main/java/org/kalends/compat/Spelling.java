package org.kalends.compat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.ClientOptions;
import tools.jackson.databind.node.ObjectNode;

/** How one data type used to be written. */
interface Spelling {
    /** The older names that may be asked for in {@code properties}, each with the properties that it is made from. */
    Map<String, List<String>> sources(ClientOptions client);

    /** Those older top-level properties that can be made from the record, which stays as it is. */
    ObjectNode olderProperties(ObjectNode record, Set<String> askedFor, Call call);

    /** A copy of a record, or of part of one, as a client of JSCalendar 1.0 expects it. */
    ObjectNode downgrade(ObjectNode record, Call call);

    /**
     * A copy in today's spelling. Throws a {@link SetError} for what is ambiguous or cannot be kept.
     *
     * @param isPatch whether its keys are pointers and its nulls removals
     * @param current the stored record; empty for a create
     */
    ObjectNode upgrade(ObjectNode object, boolean isPatch, ObjectNode current, Call call);
}
