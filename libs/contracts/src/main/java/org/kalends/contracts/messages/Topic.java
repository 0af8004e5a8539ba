package org.kalends.contracts.messages;

import java.util.List;
import org.kalends.contracts.directory.DirectoryRecord;

/** A Kafka topic whose messages have bodies of type T. Its full name starts with the deployment's prefix and a dot. */
public record Topic<T>(String name, Class<T> bodyType) {
    public static final Topic<DirectoryRecord> DIRECTORY = new Topic<>("directory.v1", DirectoryRecord.class);
    public static final Topic<StateChange> STATE_CHANGES = new Topic<>("state-changes.v1", StateChange.class);
    public static final Topic<DeadLetter> DEAD_LETTERS = new Topic<>("dead-letters.v1", DeadLetter.class);

    public static final List<Topic<?>> ALL = List.of(DIRECTORY, STATE_CHANGES, DEAD_LETTERS);

    /** Room for an event before and after a change. */
    public static final int MAX_MESSAGE_OCTETS = 4 * 1024 * 1024;
}
