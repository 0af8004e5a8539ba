package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Readers;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.store.CleanUp;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Deletes the copies of published messages once their readers have processed them. A reader commits its work before
 * its offset, so any snapshot of the database holds either a message or its effect.
 */
final class SentMessages implements CleanUp {

    private final JdbcClient jdbc;
    private final Topics topics;

    /** Under a steady load a reader is never at the end, so each topic waits for it to pass an earlier one. */
    private final Map<String, Mark> awaited = new HashMap<>();

    private final Map<String, Long> processedTo = new HashMap<>();

    /** Every row of the topic up to the position lies before these offsets. */
    private record Mark(long position, Map<TopicPartition, Long> ends) {}

    SentMessages(JdbcClient jdbc, Topics topics) {
        this.jdbc = jdbc;
        this.topics = topics;
    }

    @Override
    public synchronized boolean deleteBatch(Instant now) {
        // Well within the time for which an inbox remembers a message.
        if (delete("sent_at < ?", now.minus(Topic.RETENTION).atOffset(ZoneOffset.UTC))) {
            return true;
        }
        if (processedTo.isEmpty()) {
            askKafka();
        }
        processedTo.entrySet().removeIf(done -> !delete("topic = ? and position <= ?", done.getKey(), done.getValue()));
        return !processedTo.isEmpty();
    }

    /** Says whether there may be more. */
    private boolean delete(String condition, Object... values) {
        return jdbc.sql("delete from outbox_sent where position = any(array(select position from outbox_sent where "
                                + condition + " limit ? for update skip locked))")
                        .params(values)
                        .param(BATCH)
                        .update()
                == BATCH;
    }

    private void askKafka() {
        // Before the offsets are read: a position is drawn only after the broker has acknowledged the message.
        Map<String, Long> latest = new HashMap<>();
        for (Topic<?> topic : Topic.ALL) {
            jdbc.sql("select position from outbox_sent where topic = ? order by position desc limit 1")
                    .param(topic.name())
                    .query(Long.class)
                    .optional()
                    .ifPresent(position -> latest.put(topic.name(), position));
        }
        awaited.keySet().retainAll(latest.keySet());
        if (!latest.isEmpty()) {
            topics.withAdmin(admin -> {
                for (Map.Entry<String, Long> topic : latest.entrySet()) {
                    follow(admin, topic.getKey(), topic.getValue());
                }
                return true;
            });
        }
    }

    private void follow(Admin admin, String topic, long position) throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = partitions(admin, topics.fullName(topic));
        Mark present = new Mark(position, offsets(admin, partitions, OffsetSpec.latest()));
        Map<TopicPartition, Long> read = readByAll(admin, topic, present.ends());
        // What Kafka has deleted, nobody will read.
        offsets(admin, partitions, OffsetSpec.earliest()).forEach((each, first) -> read.merge(each, first, Math::max));

        Mark earlier = awaited.getOrDefault(topic, present);
        if (hasPassed(read, present)) {
            processedTo.put(topic, position);
            awaited.remove(topic);
        } else if (hasPassed(read, earlier)) {
            processedTo.put(topic, earlier.position());
            awaited.put(topic, present);
        } else {
            awaited.put(topic, earlier);
        }
    }

    private static boolean hasPassed(Map<TopicPartition, Long> read, Mark mark) {
        return mark.ends().entrySet().stream().allMatch(end -> read.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private Map<TopicPartition, Long> readByAll(Admin admin, String topic, Map<TopicPartition, Long> ends)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> read = new HashMap<>(ends);
        for (Service reader : Readers.of(topic)) {
            Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(
                            topics.fullName(reader.moduleName()))
                    .partitionsToOffsetAndMetadata()
                    .get();
            read.replaceAll((partition, offset) -> {
                OffsetAndMetadata own = committed.get(partition);
                return own == null ? 0 : Math.min(offset, own.offset());
            });
        }
        return read;
    }

    private static List<TopicPartition> partitions(Admin admin, String topic)
            throws ExecutionException, InterruptedException {
        return requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic))
                .partitions()
                .stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    private static Map<TopicPartition, Long> offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(wanted).all().get().forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
