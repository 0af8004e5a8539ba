package org.kalends.contracts;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The programs that make up Kalends. Settings, the launcher and the tests all follow this one list. */
public enum Service {
    API_GATEWAY("api-gateway", false),
    CALENDAR_SERVICE("calendar-service", true),
    EVENT_SERVICE("event-service", true),
    AVAILABILITY_SERVICE("availability-service", false),
    SCHEDULING_SERVICE("scheduling-service", true),
    ALERT_SERVICE("alert-service", true),
    CALDAV_SERVICE("caldav-service", false);

    private final String moduleName;
    private final boolean hasStore;

    Service(String moduleName, boolean hasStore) {
        this.moduleName = moduleName;
        this.hasStore = hasStore;
    }

    @JsonValue
    public String moduleName() {
        return moduleName;
    }

    /** As in its package, {@code org.kalends.event}. */
    public String shortName() {
        return moduleName.replaceAll("^api-|-service$", "");
    }

    /** The name of its schema and of its role, if it uses PostgreSQL and Kafka. */
    public Optional<String> schema() {
        return hasStore ? Optional.of(moduleName.replace('-', '_')) : Optional.empty();
    }

    /** The setting that tells others where it listens. */
    public String urlSetting() {
        return "kalends.services." + shortName() + "-url";
    }

    /** Whether a deployment may do without it, by leaving its {@link #urlSetting} unset. */
    public boolean isOptional() {
        return this == CALDAV_SERVICE;
    }

    /** The services that it calls, and so must be told of. */
    public Set<Service> peers() {
        return switch (this) {
            case API_GATEWAY -> EnumSet.complementOf(EnumSet.of(this));
            case CALENDAR_SERVICE, AVAILABILITY_SERVICE, SCHEDULING_SERVICE -> EnumSet.of(EVENT_SERVICE);
            case ALERT_SERVICE -> EnumSet.of(CALENDAR_SERVICE, EVENT_SERVICE);
            case EVENT_SERVICE -> EnumSet.of(CALENDAR_SERVICE);
            case CALDAV_SERVICE -> EnumSet.of(CALENDAR_SERVICE, EVENT_SERVICE, AVAILABILITY_SERVICE);
        };
    }
}
