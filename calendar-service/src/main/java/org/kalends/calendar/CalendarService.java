package org.kalends.calendar;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.serving.BackendService;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Import;

/** Owns principals, credentials, calendars, task lists and identities. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@Import(BackendService.class)
public class CalendarService {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(CalendarService.class, Service.CALENDAR_SERVICE);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
