package org.kalends.scheduling;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.mail.Relay;
import org.kalends.kit.serving.BackendService;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Import;

/** Carries scheduling messages: between accounts, to and from mail, and from the RSVP page. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@Import({BackendService.class, Relay.class})
public class SchedulingService {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(SchedulingService.class, Service.SCHEDULING_SERVICE);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
