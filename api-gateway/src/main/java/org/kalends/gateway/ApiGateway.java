package org.kalends.gateway;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.messaging.Tail;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Import;

/** The only public endpoint: it authenticates, and splits JMAP requests among the services. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@Import({ServiceKit.class, Tail.class})
public class ApiGateway {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(ApiGateway.class, Service.API_GATEWAY);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
