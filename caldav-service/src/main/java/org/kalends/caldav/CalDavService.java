package org.kalends.caldav;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.serving.JmapService;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Import;

/** Translates CalDAV into calls to the other services. It stores nothing. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@Import(JmapService.class)
public class CalDavService {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(CalDavService.class, Service.CALDAV_SERVICE);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
