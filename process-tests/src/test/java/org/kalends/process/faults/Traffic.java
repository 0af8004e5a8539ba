package org.kalends.process.faults;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.process.cluster.Program;
import org.kalends.system.harness.Topics;

/** What has gone through Kafka since a run began, and how far the services have read. */
final class Traffic implements AutoCloseable {
    private static final Map<Service, List<Topic<?>>> SUBSCRIPTIONS = Map.of(
            Service.CALENDAR_SERVICE, List.of(Topic.FEED_CHANGES),
            Service.EVENT_SERVICE,
                    List.of(Topic.DIRECTORY, Topic.DELIVERIES, Topic.DELIVERY_REPORTS, Topic.MAILED_ALERTS),
            Service.SCHEDULING_SERVICE, List.of(Topic.SCHEDULING, Topic.DELIVERY_REPORTS),
            Service.ALERT_SERVICE,
                    List.of(Topic.ALERT_SOURCES, Topic.STATE_CHANGES, Topic.FIRED_ALERTS, Topic.REVOCATIONS));

    private final Map<String, Object> settings = new HashMap<>();
    private final KafkaConsumer<String, String> consumer;
    private final Admin admin;
    private final List<TopicPartition> partitions;
    private final Map<TopicPartition, Long> starts;

    Traffic(Topics kafka) {
        settings.putAll(kafka.clientSettings());
        settings.put("bootstrap.servers", kafka.bootstrapServers());
        settings.put("fetch.max.wait.ms", "20");
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        admin = Admin.create(settings);
        partitions = Topic.ALL.stream()
                .flatMap(topic -> await(topic.name())
                        .atMost(Program.PATIENCE)
                        .pollInSameThread()
                        .pollDelay(Duration.ZERO)
                        .until(() -> consumer.partitionsFor(Topics.name(topic)), found -> !found.isEmpty())
                        .stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        starts = ends();
    }

    Map<TopicPartition, Long> ends() {
        return consumer.endOffsets(partitions);
    }

    /** Each service's partitions that it has not read up to these ends. */
    List<String> unread(Map<TopicPartition, Long> ends) throws ExecutionException, InterruptedException {
        List<String> unread = new ArrayList<>();
        for (Map.Entry<Service, List<Topic<?>>> subscriber : SUBSCRIPTIONS.entrySet()) {
            String group = "kalends." + subscriber.getKey().moduleName();
            Map<TopicPartition, OffsetAndMetadata> done = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            subscriber.getValue().stream()
                    .flatMap(topic -> partitionsOf(topic).stream())
                    .filter(partition -> ends.get(partition)
                            > Math.max(
                                    starts.get(partition),
                                    done.get(partition) == null
                                            ? 0
                                            : done.get(partition).offset()))
                    .forEach(partition -> unread.add(group + " is behind on " + partition));
        }
        return unread;
    }

    List<ConsumerRecord<String, String>> of(Topic<?> topic) {
        consumer.assign(partitionsOf(topic));
        consumer.assignment().forEach(partition -> consumer.seek(partition, starts.get(partition)));
        return new Topics.Reader(consumer).toEnd();
    }

    /**
     * Publishes every message again, as a relay does that dies before it has deleted what the broker took. A kill hits
     * that moment only by luck.
     *
     * @return how many there were
     */
    int repeatAll() throws ExecutionException, InterruptedException {
        List<ConsumerRecord<String, String>> all = Topic.ALL.stream()
                .filter(topic -> !topic.equals(Topic.DEAD_LETTERS))
                .flatMap(topic -> of(topic).stream())
                .toList();
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            List<Future<?>> sent = new ArrayList<>();
            all.forEach(record -> sent.add(producer.send(new ProducerRecord<>(
                    record.topic(), record.partition(), record.key(), record.value(), record.headers()))));
            for (Future<?> taken : sent) {
                taken.get();
            }
        }
        return all.size();
    }

    private List<TopicPartition> partitionsOf(Topic<?> topic) {
        return partitions.stream()
                .filter(partition -> partition.topic().equals(Topics.name(topic)))
                .toList();
    }

    @Override
    public void close() {
        consumer.close();
        admin.close(Duration.ZERO);
    }
}
