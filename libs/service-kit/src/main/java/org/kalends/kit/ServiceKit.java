package org.kalends.kit;

import java.time.Clock;
import java.util.Map;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.kit.capacity.Capacity;
import org.kalends.kit.internal.InternalCalls;
import org.kalends.kit.lifecycle.Lifecycle;
import org.kalends.kit.tracing.Tracing;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.json.ProblemDetailJacksonMixin;
import tools.jackson.databind.json.JsonMapper;

/** The beans that every service has, the gateway included. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties({Limits.class, SharingSettings.class})
@Import({InternalCalls.class, Tracing.class, Capacity.class, Lifecycle.class})
public class ServiceKit {
    /** Each service reads a file of its own name, as several share one class path in the standalone. */
    public static SpringApplicationBuilder application(Class<?> main, Service service) {
        Capacity.letVirtualThreadsBePreempted();
        return new SpringApplicationBuilder(main)
                .main(main)
                .properties(Map.of(
                        "spring.config.name", service.moduleName(), "spring.application.name", service.moduleName()))
                .initializers(context -> context.getBeanFactory().registerSingleton("service", service));
    }

    @Bean
    @ConditionalOnMissingBean
    Clock systemClock() {
        return Clock.systemUTC();
    }

    @Bean
    JsonMapper jsonMapper() {
        return Json.MAPPER
                .rebuild()
                .addMixIn(ProblemDetail.class, ProblemDetailJacksonMixin.class)
                .build();
    }
}
