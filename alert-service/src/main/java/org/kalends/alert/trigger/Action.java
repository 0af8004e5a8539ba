package org.kalends.alert.trigger;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** What an alert does. One with any other action is left to the clients that know it. */
public enum Action {
    DISPLAY,
    EMAIL;

    static Optional<Action> of(JsonNode alert) {
        String name = alert.path("action").stringValue(DISPLAY.label());
        return Arrays.stream(values())
                .filter(action -> action.label().equals(name))
                .findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
