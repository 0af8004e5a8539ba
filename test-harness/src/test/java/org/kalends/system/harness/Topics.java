package org.kalends.system.harness;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;

/** Watches the system's Kafka from outside, in no consumer group. */
public record Topics(String bootstrapServers, Map<String, String> clientSettings) {
    /** The key of a message that a test has spoilt on purpose. */
    public static final String UNREADABLE = "unreadable";

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    public ConsumerRecord<String, String> await(Topic<?> topic, Predicate<ConsumerRecord<String, String>> wanted) {
        return await(name(topic), wanted);
    }

    /** The topic's name on the broker. */
    public static String name(Topic<?> topic) {
        return "kalends." + topic.name();
    }

    /** The first wanted message on the topic, however long ago it was sent. Fails the test if none arrives. */
    public ConsumerRecord<String, String> await(String topic, Predicate<ConsumerRecord<String, String>> wanted) {
        try (KafkaConsumer<String, String> consumer = fromBeginning(topic)) {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (System.nanoTime() - deadline < 0) {
                for (ConsumerRecord<String, String> message : consumer.poll(Duration.ofMillis(200))) {
                    if (wanted.test(message)) {
                        return message;
                    }
                }
            }
        }
        throw new AssertionError("No wanted message arrived on " + topic + " within " + PATIENCE);
    }

    /** How many wanted messages the topic holds now. */
    public long count(Topic<?> topic, Predicate<ConsumerRecord<String, String>> wanted) {
        try (Reader reader = read(topic)) {
            return reader.toEnd().stream().filter(wanted).count();
        }
    }

    /** Waits until the service has processed all that the topic holds now. */
    public void awaitProcessed(Topic<?> topic, Service by) {
        Map<String, Object> settings = settings();
        settings.put("group.id", "kalends." + by.moduleName());
        settings.put("enable.auto.commit", "false");
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions(consumer, name(topic)));
            Awaitility.await(by.moduleName() + " to process " + topic.name())
                    .atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(40))
                    .until(
                            () -> consumer.committed(ends.keySet()),
                            done -> ends.entrySet().stream()
                                    .allMatch(end -> end.getValue() == 0
                                            || (done.get(end.getKey()) != null
                                                    && done.get(end.getKey()).offset() >= end.getValue())));
        }
    }

    /** From the topic's beginning, for the caller to close. */
    public Reader read(Topic<?> topic) {
        return new Reader(fromBeginning(name(topic)));
    }

    public record Reader(KafkaConsumer<String, String> consumer) implements AutoCloseable {
        /** What the topic holds now and was not returned before. */
        public List<ConsumerRecord<String, String>> toEnd() {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            List<ConsumerRecord<String, String>> messages = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(200)).forEach(messages::add);
            }
            return messages;
        }

        @Override
        public void close() {
            consumer.close();
        }
    }

    private KafkaConsumer<String, String> fromBeginning(String topic) {
        Map<String, Object> settings = settings();
        // A fetch that is waiting holds up the consumer's other requests.
        settings.put("fetch.max.wait.ms", "20");
        KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        List<TopicPartition> partitions = partitions(consumer, topic);
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        return consumer;
    }

    private static List<TopicPartition> partitions(KafkaConsumer<String, String> consumer, String topic) {
        return Awaitility.await("topic " + topic)
                .atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .until(() -> consumer.partitionsFor(topic), found -> !found.isEmpty())
                .stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** Puts a message on a topic as a faulty or repeating producer would, and waits for the broker to take it. */
    public void send(ProducerRecord<String, String> message) throws ExecutionException, InterruptedException {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(settings(), new StringSerializer(), new StringSerializer())) {
            producer.send(message).get();
        }
    }

    private Map<String, Object> settings() {
        Map<String, Object> settings = new HashMap<>(clientSettings);
        settings.put("bootstrap.servers", bootstrapServers);
        return settings;
    }
}
