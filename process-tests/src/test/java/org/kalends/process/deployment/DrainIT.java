package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.contracts.Service;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Program;
import org.kalends.process.cluster.Replica;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.HeldRequest;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.User;

/** SIGTERM to a process with the manifests' settings. {@code ReplicasTest} stops each store more cheaply. */
class DrainIT {
    private static final int GOING_AWAY = 1001;
    private static final int ENDED_BY_SIGTERM = 143;

    private final Cluster cluster = Cluster.shared();

    @BeforeEach
    void needsTheDelay() {
        assumeTrue(Flavour.chosen() != Flavour.COMPOSE, "Compose has no load balancer to wait for");
    }

    @AfterEach
    void restore() throws IOException {
        cluster.restore();
    }

    @Test
    void theGatewayFinishesAnUploadAndEndsItsStreams() throws IOException {
        Replica gateway = cluster.replicas(Service.API_GATEWAY).get(0);
        User user = cluster.newUser().through(gateway.url());
        try (EventSource events = EventSource.of(user, "*");
                JmapSocket socket = JmapSocket.of(user);
                HeldRequest upload = HeldRequest.upload(user)) {
            terminate(gateway);

            assertThat(upload.finishOnceThePortIsClosed()).isEqualTo(201);
            assertThat(socket.awaitClose()).isEqualTo(GOING_AWAY);
            events.awaitEnd();
            assertThat(events.lastId()).isNotNull();
        }
        assertThat(gateway.program().awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
    }

    @ParameterizedTest
    @EnumSource(names = "API_GATEWAY", mode = EnumSource.Mode.EXCLUDE)
    @EnabledIfSystemProperty(named = "kalends.drain", matches = "all", disabledReason = "Each restart takes about 18 s")
    void aServiceFinishesARequest(Service service) throws IOException {
        Replica replica = cluster.replicas(service).get(0);
        try (HeldRequest request = HeldRequest.batch(service, replica.url(), cluster.internalSecret())) {
            terminate(replica);

            assertThat(request.finishOnceThePortIsClosed()).isEqualTo(200);
        }
        assertThat(replica.program().awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
    }

    /** And sees that it is alive and not ready, and still takes new requests but keeps no connection. */
    private static void terminate(Replica replica) throws IOException {
        replica.program().signal("TERM");

        await().atMost(Program.PATIENCE).until(() -> probe(replica, "readiness") == 503);
        await().atMost(Program.PATIENCE)
                .until(() -> "close".equals(Http.to(replica.url()).get().header("Connection")));
        assertThat(probe(replica, "liveness")).isEqualTo(200);
    }

    private static int probe(Replica replica, String name) {
        return Http.to(replica.managementUrl().resolve("/actuator/health/" + name))
                .get()
                .status();
    }
}
