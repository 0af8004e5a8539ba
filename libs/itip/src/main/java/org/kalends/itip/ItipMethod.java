package org.kalends.itip;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The iTIP methods that Kalends acts on. */
public enum ItipMethod {
    REQUEST,
    REPLY,
    ADD,
    CANCEL,
    REFRESH,
    COUNTER;

    public static final String PROPERTY = "method";

    /** Empty if the message has another method, or none. */
    public static Optional<ItipMethod> of(JsonNode message) {
        String name = message.path(PROPERTY).stringValue("");
        return Arrays.stream(values())
                .filter(method -> method.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public boolean isFromOrganizer() {
        return this == REQUEST || this == ADD || this == CANCEL;
    }

    /** As JSCalendar spells it. */
    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
