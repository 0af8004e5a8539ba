package org.kalends.system.harness;

import org.kalends.standalone.kafka.Broker;
import org.testcontainers.kafka.KafkaContainer;

/**
 * A broker in a container. A restarted container would get another port, so stopping it only freezes it;
 * Testcontainers removes it when the JVM ends.
 */
final class ContainerKafka implements Broker {
    private final KafkaContainer container = new KafkaContainer("apache/kafka:4.1.0")
            .withEnv("KAFKA_MESSAGE_MAX_BYTES", String.valueOf(MAX_BATCH_BYTES))
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
    private boolean frozen;

    @Override
    public synchronized String start() {
        if (frozen) {
            container
                    .getDockerClient()
                    .unpauseContainerCmd(container.getContainerId())
                    .exec();
            frozen = false;
        }
        // Does nothing the second time.
        container.start();
        return container.getBootstrapServers();
    }

    @Override
    public synchronized void stop() {
        if (!frozen && container.isRunning()) {
            container
                    .getDockerClient()
                    .pauseContainerCmd(container.getContainerId())
                    .exec();
            frozen = true;
        }
    }
}
