package org.kalends.event;

import org.kalends.contracts.Service;
import org.kalends.kit.ServiceKit;
import org.kalends.kit.serving.BackendService;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;

/** Owns calendar events and blobs. */
@SpringBootApplication(proxyBeanMethods = false)
@Import(BackendService.class)
public class EventService {
    public static SpringApplicationBuilder application() {
        return ServiceKit.application(EventService.class, Service.EVENT_SERVICE);
    }

    public static void main(String[] args) {
        application().run(args);
    }
}
