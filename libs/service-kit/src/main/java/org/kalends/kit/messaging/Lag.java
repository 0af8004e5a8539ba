package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.metrics.Probe;

/**
 * How far a reader is behind, in messages and in time. It asks the brokers through a client of its own, because the
 * figures of the reader's client stand still while that is stuck or cut off, which is when they matter.
 */
final class Lag implements AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Map<String, Object> config;
    private final List<String> topics;
    private final Progress progress;
    private final Probe<Map<String, Behind>> probe = new Probe<>("consumer lag", this::read);

    /** Only the probe's thread touches it. */
    private @Nullable Consumer<byte[], byte[]> client;

    @FunctionalInterface
    interface Progress {
        /** The next offset to process in each partition. A topic's lag is unknown if one of its partitions is left out. */
        Map<TopicPartition, Long> of(Consumer<?, ?> client, Set<TopicPartition> partitions);
    }

    private record Behind(long messages, double seconds) {
        Behind and(Behind other) {
            return new Behind(messages + other.messages, Math.max(seconds, other.seconds));
        }
    }

    Lag(
            Map<String, Object> readerConfig,
            KafkaSettings settings,
            Collection<Topic<?>> read,
            Progress progress,
            MeterRegistry meters) {
        this.progress = progress;
        this.topics =
                read.stream().map(topic -> settings.fullName(topic.name())).toList();
        this.config = new HashMap<>(readerConfig);
        config.remove(ConsumerConfig.CLIENT_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000);
        // Only the first record of each partition is wanted. A broker sends a larger one all the same.
        config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 16_384);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        for (Topic<?> topic : read) {
            String name = settings.fullName(topic.name());
            Gauge.builder("kalends.consumer.lag.messages", () -> figure(name, Behind::messages))
                    .description("Messages in Kafka that have not been processed")
                    .tag("topic", topic.name())
                    .register(meters);
            Gauge.builder("kalends.consumer.lag.seconds", () -> figure(name, Behind::seconds))
                    .description("How long the oldest message that has not been processed has been in Kafka")
                    .tag("topic", topic.name())
                    .register(meters);
        }
    }

    private double figure(String topic, ToDoubleFunction<Behind> which) {
        return probe.read().map(all -> all.get(topic)).map(which::applyAsDouble).orElse(Double.NaN);
    }

    private Map<String, Behind> read() {
        if (client == null) {
            client = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }
        try {
            return read(client);
        } catch (RuntimeException e) {
            closeClient();
            throw e;
        }
    }

    private Map<String, Behind> read(Consumer<byte[], byte[]> kafka) {
        Set<TopicPartition> partitions = topics.stream()
                .flatMap(topic -> kafka.partitionsFor(topic, TIMEOUT).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .collect(Collectors.toSet());
        if (partitions.isEmpty()) {
            return Map.of();
        }
        kafka.assign(partitions);
        kafka.pause(partitions);
        // The ends before the progress, so that a reader which keeps up shows no lag.
        Map<TopicPartition, Long> ends = kafka.endOffsets(partitions, TIMEOUT);
        Map<TopicPartition, Long> beginnings = kafka.beginningOffsets(partitions, TIMEOUT);
        Map<TopicPartition, Long> waiting = new HashMap<>();
        Map<TopicPartition, Long> next = progress.of(kafka, partitions);
        for (TopicPartition partition : partitions) {
            long end = requireNonNull(ends.get(partition));
            long from = Math.max(next.getOrDefault(partition, end), requireNonNull(beginnings.get(partition)));
            kafka.seek(partition, from);
            if (from < end) {
                waiting.put(partition, end - from);
            }
        }
        Map<TopicPartition, Double> ages = ages(kafka, waiting.keySet());
        Map<String, Behind> byTopic = new HashMap<>();
        partitions.forEach(partition -> byTopic.merge(
                partition.topic(),
                new Behind(waiting.getOrDefault(partition, 0L), ages.getOrDefault(partition, 0.0)),
                Behind::and));
        partitions.stream()
                .filter(partition -> !next.containsKey(partition))
                .forEach(partition -> byTopic.remove(partition.topic()));
        return byTopic;
    }

    /** Of the record at each partition's position, in seconds, by the machine's clock as Kafka's timestamps are. */
    private static Map<TopicPartition, Double> ages(Consumer<byte[], byte[]> kafka, Set<TopicPartition> partitions) {
        Map<TopicPartition, Double> ages = new HashMap<>();
        Set<TopicPartition> open = new HashSet<>(partitions);
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        kafka.resume(open);
        while (!open.isEmpty()) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("The oldest waiting messages did not come");
            }
            for (ConsumerRecord<byte[], byte[]> record : kafka.poll(POLL)) {
                TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                if (open.remove(partition)) {
                    ages.put(partition, Math.max(0, System.currentTimeMillis() - record.timestamp()) / 1000.0);
                    kafka.pause(List.of(partition));
                }
            }
        }
        return ages;
    }

    private void closeClient() {
        Consumer<?, ?> open = client;
        client = null;
        if (open != null) {
            open.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    @Override
    public void close() {
        probe.close(this::closeClient);
    }
}
