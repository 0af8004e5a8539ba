package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.kit.Faults;
import org.kalends.kit.Outage;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.kafka.autoconfigure.KafkaConfigBuilder;
import org.springframework.boot.kafka.autoconfigure.KafkaProperties;
import org.springframework.core.env.Environment;
import tools.jackson.databind.JavaType;

/**
 * Follows topics in no consumer group, so that every replica sees every message. It needs no store, and starts without
 * Kafka. It reads from the time of its own start, however much later it first reaches a broker.
 */
@EnableConfigurationProperties({KafkaSettings.class, KafkaProperties.class})
public final class Tail implements DisposableBean {
    private static final Logger LOG = LoggerFactory.getLogger(Tail.class);
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration METADATA_AGE = Duration.ofSeconds(30);
    private static final Duration OVERLAP = Duration.ofMinutes(1);

    private final Map<String, Object> config;
    private final KafkaSettings settings;
    private final Traces traces;
    private final boolean hasBroker;
    private final Outage following = new Outage(Tail.class, "Following Kafka");
    private final Outage finding = new Outage(Tail.class, "Finding the topics in Kafka");
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final MeterRegistry meters;
    private final Counter skipped;

    /** The next offset to hand to the follower. */
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();

    private volatile @Nullable Lag lag;
    private volatile @Nullable Consumer<byte[], byte[]> current;

    /** By the machine's clock, which is the one that Kafka's timestamps follow. */
    private long sinceMillis = System.currentTimeMillis();

    /** Is called on one thread, which it must not hold up. A message may come more than once. */
    public interface Follower {
        List<Topic<?>> topics();

        /** The body has the type of one of the topics. */
        void accept(Message<?> message);

        /** No further message is at hand. */
        void batchEnded();

        /** Messages up to now may have been missed. From here on, none is. */
        void gap();
    }

    Tail(MeterRegistry meters, KafkaProperties kafka, KafkaSettings settings, Environment environment, Traces traces) {
        this.traces = traces;
        this.settings = settings;
        this.hasBroker = Topics.hasBroker(environment);
        this.meters = meters;
        this.skipped = Counter.builder("kalends.consumer.skipped")
                .description("Messages from Kafka that could not be read or handed on, and were passed over")
                .register(meters);
        this.config = new HashMap<>(KafkaConfigBuilder.of(kafka).consumer().build());
        // A client id of our own would collide in JMX with that of another replica in the same JVM.
        config.keySet().removeAll(List.of(ConsumerConfig.GROUP_ID_CONFIG, ConsumerConfig.CLIENT_ID_CONFIG));
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, Topic.MAX_MESSAGE_OCTETS);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, METADATA_AGE.toMillis());
    }

    /** Whether one is set, be it up or down. */
    public boolean hasBroker() {
        return hasBroker;
    }

    /** To call once, and only if there is a broker. */
    public void follow(Follower follower) {
        lag = new Lag(config, settings, follower.topics(), (client, partitions) -> Map.copyOf(positions), meters);
        Thread thread = new Thread(() -> run(follower), "kafka-tail");
        thread.setDaemon(true);
        thread.start();
    }

    private void run(Follower follower) {
        try {
            do {
                following.attempt(() -> read(follower));
            } while (!stopping.await(1, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            stopped.complete(null);
        }
    }

    private void read(Follower follower) {
        Map<String, JavaType> types = follower.topics().stream()
                .collect(Collectors.toMap(
                        topic -> settings.fullName(topic.name()),
                        topic ->
                                Json.MAPPER.getTypeFactory().constructParametricType(Message.class, topic.bodyType())));
        try (Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            current = consumer;
            long nextLook = System.nanoTime();
            while (stopping.getCount() > 0) {
                if (System.nanoTime() - nextLook >= 0) {
                    boolean complete = assignNew(consumer, types.keySet(), follower);
                    nextLook = System.nanoTime() + (complete ? METADATA_AGE : POLL).toNanos();
                }
                if (consumer.assignment().isEmpty()) {
                    LockSupport.parkNanos(POLL.toNanos());
                } else {
                    deliver(poll(consumer), types, follower);
                }
            }
        } catch (WakeupException e) {
            LOG.debug("Told to stop", e);
        }
    }

    private ConsumerRecords<byte[], byte[]> poll(Consumer<byte[], byte[]> consumer) {
        try {
            return consumer.poll(POLL);
        } catch (RuntimeException e) {
            // The position is lost with this consumer, so the next one goes back a little.
            sinceMillis = Math.max(sinceMillis, System.currentTimeMillis() - OVERLAP.toMillis());
            throw e;
        }
    }

    /** The stores create the topics, and an operator may add partitions. Says whether every topic is followed. */
    private boolean assignNew(Consumer<byte[], byte[]> consumer, Set<String> topics, Follower follower) {
        Set<TopicPartition> all = new HashSet<>(consumer.assignment());
        Map<TopicPartition, Long> starts;
        try {
            starts = starts(
                    consumer,
                    topics.stream()
                            .flatMap(topic -> consumer.partitionsFor(topic, PATIENCE).stream())
                            .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                            .filter(partition -> !all.contains(partition))
                            .toList());
        } catch (TimeoutException e) {
            finding.failed(e);
            return false;
        }
        finding.succeeded();
        if (all.addAll(starts.keySet())) {
            consumer.assign(all);
            starts.forEach(consumer::seek);
            positions.putAll(starts);
            follower.gap();
        }
        return all.stream().map(TopicPartition::topic).distinct().count() == topics.size();
    }

    private Map<TopicPartition, Long> starts(Consumer<byte[], byte[]> consumer, List<TopicPartition> partitions) {
        if (partitions.isEmpty()) {
            return Map.of();
        }
        // The ends first, so that a message which arrives between the two questions is not passed over.
        Map<TopicPartition, Long> starts = new HashMap<>(consumer.endOffsets(partitions, PATIENCE));
        consumer.offsetsForTimes(
                        partitions.stream().collect(Collectors.toMap(each -> each, each -> sinceMillis)), PATIENCE)
                .forEach((partition, first) -> {
                    if (first != null) {
                        starts.merge(partition, first.offset(), Math::min);
                    }
                });
        return starts;
    }

    /** A message that cannot be read is skipped: without a store there is no outbox for a dead letter. */
    private void deliver(ConsumerRecords<byte[], byte[]> records, Map<String, JavaType> types, Follower follower) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try (Step step = RecordSteps.resume(traces, record)) {
                try {
                    follower.accept(Json.MAPPER.readValue(record.value(), requireNonNull(types.get(record.topic()))));
                } catch (RuntimeException e) {
                    LOG.warn(
                            "{}-{}@{} is skipped",
                            record.topic(),
                            record.partition(),
                            record.offset(),
                            Faults.redacted(e));
                    skipped.increment();
                    step.failed("skipped");
                }
            }
            positions.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
        }
        follower.batchEnded();
    }

    @Override
    public void destroy() {
        stopping.countDown();
        Optional.ofNullable(lag).ifPresent(Lag::close);
        Consumer<?, ?> consumer = current;
        if (consumer != null) {
            consumer.wakeup();
            stopped.completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
    }
}
