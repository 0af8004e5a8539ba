package org.kalends.kit.messaging;

import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param topicPrefix starts the name of every topic and consumer group, so that deployments can share a cluster
 * @param partitions of each topic that Kalends creates
 * @param replicationFactor of each topic that Kalends creates; if unset, the number of brokers, up to 3
 */
@Validated
@ConfigurationProperties("kalends.kafka")
record KafkaSettings(
        @DefaultValue("kalends") @Pattern(regexp = "[A-Za-z0-9.-]{1,100}")
        String topicPrefix,

        @DefaultValue("6") @Positive int partitions,
        @Positive @Nullable Short replicationFactor) {
    String fullName(String topic) {
        return topicPrefix + "." + topic;
    }
}
