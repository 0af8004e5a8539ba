package org.kalends.standalone.launch;

import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import org.kalends.standalone.kafka.Broker;
import org.kalends.standalone.postgres.Postgres;

/**
 * What to launch.
 *
 * @param bind the gateway's address
 * @param port the gateway's port, which the caller has checked
 * @param separate whether each service gets a process of its own
 * @param postgres absent where the environment names a database
 * @param broker absent where the environment names a Kafka cluster
 * @param clock the services' clock, which cannot reach into separate processes
 * @param settings further Spring properties for every service
 */
public record Plan(
        String bind,
        int port,
        boolean separate,
        Optional<Postgres> postgres,
        Optional<Broker> broker,
        Clock clock,
        Map<String, String> settings) {}
