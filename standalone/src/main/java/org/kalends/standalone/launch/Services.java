package org.kalends.standalone.launch;

import java.util.Optional;
import org.kalends.calendar.CalendarService;
import org.kalends.contracts.Service;
import org.kalends.event.EventService;
import org.kalends.gateway.ApiGateway;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** What the launcher needs to know about each service. */
final class Services {
    private Services() {}

    static SpringApplicationBuilder application(Service service) {
        return switch (service) {
            case API_GATEWAY -> ApiGateway.application();
            case CALENDAR_SERVICE -> CalendarService.application();
            case EVENT_SERVICE -> EventService.application();
        };
    }

    /** The name of its schema and of its role, if it has a store. */
    static Optional<String> schema(Service service) {
        return switch (service) {
            case API_GATEWAY -> Optional.empty();
            case CALENDAR_SERVICE -> Optional.of("calendar_service");
            case EVENT_SERVICE -> Optional.of("event_service");
        };
    }
}
