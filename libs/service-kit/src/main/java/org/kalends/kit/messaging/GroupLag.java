package org.kalends.kit.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.kalends.contracts.messages.Topic;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.kafka.core.ConsumerFactory;

/** The {@link Lag} of the service's consumer group, by what it has committed. So every replica reports the same. */
final class GroupLag implements DisposableBean {
    private final Lag lag;

    GroupLag(
            ObjectProvider<Subscription<?>> subscriptions,
            ConsumerFactory<String, byte[]> factory,
            KafkaSettings settings,
            MeterRegistry meters) {
        lag = new Lag(
                factory.getConfigurationProperties(),
                settings,
                subscriptions.stream()
                        .<Topic<?>>map(Subscription::topic)
                        .distinct()
                        .toList(),
                GroupLag::committed,
                meters);
    }

    /** A group that has committed nothing starts at the beginning. */
    private static Map<TopicPartition, Long> committed(Consumer<?, ?> client, Set<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> committed = client.committed(partitions, Lag.TIMEOUT);
        return partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> {
            OffsetAndMetadata offset = committed.get(partition);
            return offset == null ? 0 : offset.offset();
        }));
    }

    @Override
    public void destroy() {
        lag.close();
    }
}
