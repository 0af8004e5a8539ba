package org.kalends.contracts.operations;

import com.fasterxml.jackson.annotation.JsonValue;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.WireNames;
import org.kalends.json.Id;

/**
 * What became of replaying a dead letter.
 *
 * @param repeated it was settled before, with this outcome, and nothing happened now
 */
public record Replay(Id id, Outcome outcome, @Nullable String detail, boolean repeated) {
    public enum Outcome {
        APPLIED,
        /** Newer data has overtaken it. */
        STALE,
        /** The same message came again, and was processed then. */
        DUPLICATE,
        /** It was processed, and its recipient would not take it. */
        REFUSED,
        DISCARDED,
        /** It failed again, and is still pending. */
        FAILED,
        /** Only a gateway says this: the service gave no outcome. Replaying it again finds out. */
        UNKNOWN;

        @JsonValue
        public String wireName() {
            return WireNames.of(this);
        }
    }
}
