package org.kalends.kit.serving;

import org.kalends.contracts.Service;
import org.kalends.kit.Faults;
import org.kalends.kit.messaging.Messaging;
import org.kalends.kit.store.Store;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;

/** A {@link JmapService} with a store and Kafka. The service adds {@link Subscription} beans. */
@Configuration(proxyBeanMethods = false)
@EnableScheduling
@Import({JmapService.class, Store.class, Messaging.class})
public class BackendService {
    /** Boot's own would run all periodic jobs on one thread, where a stalled call would hold up the rest. */
    @Bean
    ThreadPoolTaskScheduler taskScheduler(Service self) {
        var scheduler = new ThreadPoolTaskScheduler();
        scheduler.setPoolSize(4);
        scheduler.setThreadNamePrefix(self.moduleName() + "-job-");
        scheduler.setErrorHandler(
                fault -> LoggerFactory.getLogger(BackendService.class).warn("A job failed", Faults.redacted(fault)));
        return scheduler;
    }
}
