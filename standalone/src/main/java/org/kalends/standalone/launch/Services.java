package org.kalends.standalone.launch;

import org.kalends.alert.AlertService;
import org.kalends.availability.AvailabilityService;
import org.kalends.caldav.CalDavService;
import org.kalends.calendar.CalendarService;
import org.kalends.contracts.Service;
import org.kalends.event.EventService;
import org.kalends.gateway.ApiGateway;
import org.kalends.scheduling.SchedulingService;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** Where each service starts. */
final class Services {
    private Services() {}

    static SpringApplicationBuilder application(Service service) {
        return switch (service) {
            case API_GATEWAY -> ApiGateway.application();
            case CALENDAR_SERVICE -> CalendarService.application();
            case EVENT_SERVICE -> EventService.application();
            case AVAILABILITY_SERVICE -> AvailabilityService.application();
            case SCHEDULING_SERVICE -> SchedulingService.application();
            case ALERT_SERVICE -> AlertService.application();
            case CALDAV_SERVICE -> CalDavService.application();
        };
    }
}
