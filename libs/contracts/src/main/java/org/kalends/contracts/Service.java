package org.kalends.contracts;

import com.fasterxml.jackson.annotation.JsonValue;

/** The programs that make up Kalends. */
public enum Service {
    API_GATEWAY("api-gateway"),
    CALENDAR_SERVICE("calendar-service"),
    EVENT_SERVICE("event-service");

    private final String moduleName;

    Service(String moduleName) {
        this.moduleName = moduleName;
    }

    @JsonValue
    public String moduleName() {
        return moduleName;
    }
}
