package org.kalends.scheduling.log;

import com.fasterxml.jackson.annotation.JsonValue;
import org.kalends.jmap.WireNames;

/** Which way a message travels. */
public enum Direction {
    /** From one account to another. */
    LOCAL,
    OUTBOUND,
    INBOUND;

    @JsonValue
    public String wireName() {
        return WireNames.of(this);
    }
}
