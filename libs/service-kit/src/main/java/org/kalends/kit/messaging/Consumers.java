package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Footprint;
import org.kalends.kit.Outage;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.capacity.Capacity;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.listener.AcknowledgingMessageListener;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.scheduling.annotation.Scheduled;

/** Runs a listener for each {@link Subscription}, from the moment that Kafka can be reached. */
public final class Consumers implements SmartLifecycle {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration TO_STOP = Duration.ofSeconds(3);

    /** How many times over a message is in memory while it is applied. */
    private static final int COPIES = 3;

    private final Capacity capacity;
    private final Topics topics;
    private final Traces traces;
    private final String group;
    private final List<KafkaMessageListenerContainer<String, byte[]>> containers;
    private final Outage connecting = new Outage(Consumers.class, "Connecting to Kafka");
    private final Outage receiving = new Outage(Consumers.class, "Processing a message");
    private volatile boolean running;

    Consumers(
            ObjectProvider<Subscription<?>> subscriptions,
            ConsumerFactory<String, byte[]> factory,
            Topics topics,
            Inbox inbox,
            DeadLetterAdoption adoption,
            Traces traces,
            Capacity capacity) {
        this.capacity = capacity;
        this.traces = traces;
        this.topics = topics;
        this.group = String.valueOf(factory.getConfigurationProperties().get(ConsumerConfig.GROUP_ID_CONFIG));
        this.containers = Stream.concat(
                        subscriptions.stream()
                                .map(each -> listener(each.topic(), record -> inbox.receive(each, record))),
                        Stream.of(listener(Topic.DEAD_LETTERS, adoption::receive)))
                .map(listener -> new KafkaMessageListenerContainer<>(factory, listener))
                .toList();
    }

    private ContainerProperties listener(Topic<?> topic, Consumer<ConsumerRecord<String, byte[]>> receiver) {
        ContainerProperties properties = new ContainerProperties(topics.fullName(topic.name()));
        properties.setClientId(group + "." + topic.name());
        properties.setAckMode(ContainerProperties.AckMode.MANUAL);
        if (topic.equals(Topic.STATE_CHANGES)) {
            // These come with every write, and only Web Push waits for them. A fetch and its commit cost the same for
            // many.
            properties.getKafkaConsumerProperties().setProperty(ConsumerConfig.FETCH_MIN_BYTES_CONFIG, "65536");
            properties.getKafkaConsumerProperties().setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "250");
        }
        properties.setPollTimeout(RETRY.toMillis());
        properties.setAuthExceptionRetryInterval(RETRY.multipliedBy(10));

        properties.setMessageListener((AcknowledgingMessageListener<String, byte[]>) (record, acknowledgment) -> {
            try (Step step = RecordSteps.resume(traces, record)) {
                if (receiving.attempt(() -> withRoomFor(record.value(), () -> receiver.accept(record)))) {
                    requireNonNull(acknowledgment).acknowledge();
                } else {
                    step.failed("retried");
                    // Seeks back to this record, so that nothing behind it overtakes.
                    requireNonNull(acknowledgment).nack(RETRY);
                }
            }
        });
        return properties;
    }

    /** A message that finds no room in time is delivered again, as after any passing fault. */
    private void withRoomFor(byte @Nullable [] message, Runnable work) {
        try (Allotment allotment = capacity.allot()) {
            allotment.hold(message == null ? 0 : COPIES * Footprint.ofText(new ByteArrayInputStream(message)));
            work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void connect() {
        if (running && !containers.stream().allMatch(SmartLifecycle::isRunning)) {
            connecting.attempt(() -> {
                topics.ensureExist();
                startContainers();
            });
        }
    }

    private synchronized void startContainers() {
        if (running) {
            containers.forEach(SmartLifecycle::start);
        }
    }

    /** Notes where the topic ends now. The answer tells whether this service has since processed all up to there. */
    public BooleanSupplier catchingUp(Topic<?> topic) {
        String name = topics.fullName(topic.name());
        Map<TopicPartition, ListOffsetsResultInfo> ends = topics.withAdmin(admin -> ends(admin, name));
        return () -> {
            Map<TopicPartition, OffsetAndMetadata> done =
                    topics.withAdmin(admin -> admin.listConsumerGroupOffsets(group)
                            .partitionsToOffsetAndMetadata()
                            .get());
            return ends.entrySet().stream().allMatch(end -> {
                OffsetAndMetadata committed = done.get(end.getKey());
                return (committed == null ? 0 : committed.offset())
                        >= end.getValue().offset();
            });
        };
    }

    private static Map<TopicPartition, ListOffsetsResultInfo> ends(Admin admin, String topic)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic))
                .partitions()
                .forEach(
                        partition -> wanted.put(new TopicPartition(topic, partition.partition()), OffsetSpec.latest()));
        return admin.listOffsets(wanted).all().get();
    }

    @Override
    public void start() {
        running = true;
    }

    @Override
    public synchronized void stop() {
        running = false;
        // Side by side, as each waits for the fetch that it has open.
        CountDownLatch stopped = new CountDownLatch(containers.size());
        containers.forEach(container -> container.stop(stopped::countDown));
        try {
            boolean unused = stopped.await(TO_STOP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
