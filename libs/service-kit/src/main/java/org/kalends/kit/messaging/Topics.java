package org.kalends.kit.messaging;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.kalends.contracts.messages.Topic;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.env.Environment;
import org.springframework.kafka.KafkaException;
import org.springframework.kafka.core.KafkaAdmin;

/** Names the topics and creates them, on first use rather than at start, as a service must start without Kafka. */
final class Topics {
    private static final int TIMEOUT_MILLIS = 4000;

    private final KafkaAdmin kafka;
    private final KafkaSettings settings;
    private volatile boolean exist;

    @FunctionalInterface
    interface AdminWork<T> {
        T apply(Admin admin) throws ExecutionException, InterruptedException;
    }

    Topics(KafkaAdmin kafka, KafkaSettings settings, Environment environment) {
        if (!hasBroker(environment)) {
            throw new FailureAnalyzedException("No Kafka broker is set.", "Set SPRING_KAFKA_BOOTSTRAP_SERVERS.");
        }
        this.kafka = kafka;
        this.settings = settings;
    }

    static boolean hasBroker(Environment environment) {
        return Binder.get(environment)
                .bind("spring.kafka.bootstrap-servers", Bindable.listOf(String.class))
                .isBound();
    }

    String fullName(String name) {
        return settings.fullName(name);
    }

    void ensureExist() {
        if (!exist) {
            exist = withAdmin(this::createMissing);
        }
    }

    /** After a failed send, since the cause may be a cluster that has lost its topics. */
    void doubt() {
        exist = false;
    }

    <T> T withAdmin(AdminWork<T> work) {
        Map<String, Object> config = new HashMap<>(kafka.getConfigurationProperties());
        // Without an id of its own, a second client at the same time would collide with the first in JMX.
        config.remove(AdminClientConfig.CLIENT_ID_CONFIG);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        Admin admin = Admin.create(config);
        try {
            return work.apply(admin);
        } catch (ExecutionException e) {
            throw new KafkaException("Kafka did not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException("Interrupted", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private boolean createMissing(Admin admin) throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        short replicas = Objects.requireNonNullElse(settings.replicationFactor(), (short)
                Math.min(3, admin.describeCluster().nodes().get().size()));
        List<NewTopic> missing = Topic.ALL.stream()
                .filter(topic -> !existing.contains(fullName(topic.name())))
                .map(topic -> new NewTopic(fullName(topic.name()), settings.partitions(), replicas)
                        .configs(config(topic, replicas)))
                .toList();
        for (Future<Void> created : admin.createTopics(missing).values().values()) {
            try {
                created.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        return true;
    }

    private static Map<String, String> config(Topic<?> topic, short replicas) {
        Map<String, String> config = new HashMap<>();
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topic.MAX_MESSAGE_OCTETS));
        config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(Math.min(2, replicas)));
        if (replicas == 1) {
            // With no second copy, only the disk makes an acknowledgement true.
            config.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
        }
        Duration retention = topic.equals(Topic.DEAD_LETTERS) ? DeadLetters.KEEP_FOR : Topic.RETENTION;
        config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
        return config;
    }
}
