package org.kalends.alert;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.mail.Relay;
import org.kalends.kit.serving.BackendService;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Import;

/** Fires alerts, and reaches users who have no connection open: by mail and by Web Push. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@Import({BackendService.class, Relay.class})
public class AlertService {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(AlertService.class, Service.ALERT_SERVICE);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
