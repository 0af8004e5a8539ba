package org.kalends.availability;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.serving.JmapService;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Import;

/** Answers when principals are busy, and when they could meet. It stores nothing. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@Import(JmapService.class)
public class AvailabilityService {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(AvailabilityService.class, Service.AVAILABILITY_SERVICE);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
