package org.kalends.kit.messaging;

import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The beans that carry a service's messages. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(KafkaSettings.class)
@Import({
    Topics.class,
    Outbox.class,
    OutboxRelay.class,
    SentMessages.class,
    OutboxMetrics.class,
    GroupLag.class,
    Inbox.class,
    DeadLetters.class,
    DeadLetterAdoption.class,
    DeadLetterReplays.class,
    DeadLetterEndpoint.class,
    Consumers.class
})
public class Messaging {}
