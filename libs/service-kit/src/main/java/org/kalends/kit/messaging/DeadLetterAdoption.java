package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TimeoutException;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.DeadLetter;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.Faults;
import org.kalends.kit.store.StoreFaults;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.kafka.core.ConsumerFactory;

/** Takes in this service's dead letters that are only on the topic, where release 0.1.0 leaves them. */
final class DeadLetterAdoption {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterAdoption.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final DeadLetters letters;
    private final ConsumerFactory<String, byte[]> consumers;
    private final Service self;
    private final Clock clock;

    DeadLetterAdoption(DeadLetters letters, ConsumerFactory<String, byte[]> consumers, Service self, Clock clock) {
        this.letters = letters;
        this.consumers = consumers;
        this.self = self;
        this.clock = clock;
    }

    /** Throws only for a passing fault. An unreadable record is skipped, as no dead letter is made of a dead letter. */
    void receive(ConsumerRecord<String, byte[]> record) {
        try {
            DeadLetter letter = Inbox.read(Topic.DEAD_LETTERS, record.value()).body();
            Instant failedAt = Instant.ofEpochMilli(record.timestamp());
            if (letter.consumer() == self && failedAt.isAfter(clock.instant().minus(DeadLetters.KEEP_FOR))) {
                adopt(letter, failedAt);
            }
        } catch (RuntimeException fault) {
            if (StoreFaults.isPassing(fault)
                    || (fault instanceof KafkaException && !(fault instanceof InvalidTopicException))) {
                throw fault;
            }
            LOG.warn(
                    "{}-{}@{} is skipped", record.topic(), record.partition(), record.offset(), Faults.redacted(fault));
        }
    }

    private void adopt(DeadLetter letter, Instant failedAt) {
        if (letter.value() != null) {
            letters.add(letter, Base64.getDecoder().decode(letter.value()), failedAt);
        } else if (!letters.hasAt(letter)) {
            letters.add(letter, fetch(letter).orElse(null), failedAt);
        }
    }

    /** The value of one that was too large for the topic, if Kafka still has the record itself. */
    private Optional<byte[]> fetch(DeadLetter letter) {
        Properties overrides = new Properties();
        overrides.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        overrides.setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "1");
        TopicPartition partition = new TopicPartition(letter.topic(), letter.partition());
        try (Consumer<String, byte[]> consumer = consumers.createConsumer(null, null, "-fetch", overrides)) {
            if (letter.partition()
                            >= consumer.partitionsFor(letter.topic(), PATIENCE).size()
                    || letter.offset()
                            >= requireNonNull(consumer.endOffsets(List.of(partition), PATIENCE)
                                    .get(partition))) {
                return Optional.empty();
            }
            consumer.assign(List.of(partition));
            consumer.seek(partition, letter.offset());
            ConsumerRecords<String, byte[]> found = consumer.poll(PATIENCE);
            if (found.isEmpty()) {
                throw new TimeoutException("Kafka did not send the record");
            }
            return Optional.of(found.iterator().next())
                    .filter(record -> record.offset() == letter.offset())
                    .map(ConsumerRecord::value);
        } catch (OffsetOutOfRangeException expired) {
            return Optional.empty();
        }
    }
}
