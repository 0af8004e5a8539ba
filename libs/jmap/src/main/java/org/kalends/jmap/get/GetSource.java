package org.kalends.jmap.get;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** What /get needs of a data type. */
public interface GetSource {
    /** Whether a client may name this in {@code properties}. */
    boolean hasProperty(String name);

    /** The ids of the records that the caller can see, up to the limit. */
    List<Id> ids(int limit);

    /**
     * Those of the records that exist, each with its id and at least the properties asked for; /get drops the rest.
     *
     * @param properties null for the type's default set
     */
    List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties);

    /** The same, one by one. A type whose records can be large does so without holding them all. */
    default void forEach(Set<Id> ids, @Nullable Set<String> properties, Consumer<ObjectNode> consumer) {
        read(ids, properties).forEach(consumer);
    }

    /** Whether whatever gets the response can do with {@link org.kalends.json.Packed} records in its list. */
    default boolean mayBePacked() {
        return false;
    }
}
