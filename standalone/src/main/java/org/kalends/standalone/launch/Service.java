package org.kalends.standalone.launch;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.standalone.host.StartException;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** The services, in the order in which they stop: each before those that it calls. */
public enum Service {
    GATEWAY("api-gateway", null),
    EVENT("event-service", "event_service"),
    CALENDAR("calendar-service", "calendar_service");

    private final String module;
    private final @Nullable String schema;

    Service(String module, @Nullable String schema) {
        this.module = module;
        this.schema = schema;
    }

    public String module() {
        return module;
    }

    /** The name of its schema and of its role, if it has a store. */
    public Optional<String> schema() {
        return Optional.ofNullable(schema);
    }

    SpringApplicationBuilder application() {
        String name = switch (this) {
            case GATEWAY -> "org.kalends.gateway.ApiGateway";
            case EVENT -> "org.kalends.event.EventService";
            case CALENDAR -> "org.kalends.calendar.CalendarService";
        };
        try {
            return (SpringApplicationBuilder)
                    Class.forName(name).getMethod("application").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new StartException(module + " is not on the class path", e);
        }
    }
}
