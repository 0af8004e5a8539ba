package org.kalends.system.harness;

import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.kafka.Broker;
import org.kalends.standalone.kafka.EmbeddedKafka;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.Postgres;
import org.testcontainers.DockerClientFactory;

/** Where tests get PostgreSQL and Kafka from: containers if a Docker engine answers, and otherwise embedded. */
public record Infrastructure(Postgres postgres, Broker broker) {
    /** Neither is started yet. {@code -Dkalends.embedded} passes over an engine. */
    public static Infrastructure choose(DataFolder data) {
        return !Boolean.getBoolean("kalends.embedded")
                        && DockerClientFactory.instance().isDockerAvailable()
                ? new Infrastructure(new ContainerPostgres(), new ContainerKafka())
                : new Infrastructure(new EmbeddedPostgres(data), new EmbeddedKafka(data));
    }
}
