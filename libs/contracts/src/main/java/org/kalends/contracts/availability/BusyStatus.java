package org.kalends.contracts.availability;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The {@code busyStatus} of a BusyPeriod (draft-26 section 2.2). Where periods overlap, the later constant wins. */
public enum BusyStatus {
    TENTATIVE,
    UNAVAILABLE,
    CONFIRMED;

    @JsonValue
    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
