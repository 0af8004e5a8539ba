package org.kalends.system.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.GatewayReplica;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.User;

class StreamOutageTest extends Pushing {
    private final User user = SYSTEM.newUser();

    @AfterEach
    void restore() {
        SYSTEM.restore();
    }

    @Test
    void streamsOutlastKafkaAlsoOnAGatewayThatStartedWithoutIt() {
        try (EventSource older = EventSource.of(user, EVENT)) {
            SYSTEM.stopKafka();
            try (GatewayReplica replica = SYSTEM.startGateway(Map.of());
                    EventSource newer = EventSource.of(user.through(replica.url()), EVENT)) {
                String during = addEvent(user.through(replica.url()));
                SYSTEM.startKafka();

                List.of(older, newer).forEach(stream -> stream.awaitState(user.id(), EVENT, during));
                String after = addEvent(user);
                List.of(older, newer).forEach(stream -> stream.awaitState(user.id(), EVENT, after));
            }
        }
    }

    @Test
    void aShutdownEndsStreamsInGoodOrderAndTheyResumeElsewhere() {
        EventSource stream;
        JmapSocket socket;
        try (GatewayReplica replica = SYSTEM.startGateway(Map.of())) {
            stream = EventSource.of(user.through(replica.url()), EVENT);
            socket = JmapSocket.of(user.through(replica.url()));
            assertThat(metric(replica.managementUrl(), "kalends_streams_open")).isEqualTo(2);
        }
        assertThat(socket.awaitClose()).isEqualTo(1001);
        assertThat(stream.awaitEnd()).isEmpty();

        String missed = addEvent(user);
        try (EventSource again =
                new EventSource(user.http(EventSource.path(EVENT, "no", 0)).header("Last-Event-ID", stream.lastId()))) {
            assertThat(again.next().data().path("changed")).isEqualTo(changed(user, EVENT, missed));
        }
    }
}
