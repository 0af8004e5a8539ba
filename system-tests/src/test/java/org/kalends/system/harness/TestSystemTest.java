package org.kalends.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;

/** Failure tests prove nothing unless the harness really stops what it says it stops. */
class TestSystemTest {
    private final TestSystem system = TestSystem.shared();

    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void theServicesFollowTheClock() {
        User user = system.newUser();
        system.clock().advance(Duration.ofDays(2));

        String id = user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'start': '2027-03-01T12:00:00'}",
                user.defaultCalendarId());

        String updated = user.call("CalendarEvent/get", "{'ids': ['%s']}", id)
                .at("/list/0/updated")
                .asString();
        assertThat(Instant.parse(updated)).isAfter(Instant.now().plus(Duration.ofDays(1)));
    }

    @Test
    void aStoppedServiceIsGoneUntilItIsRestored() throws IOException {
        system.stop(Service.API_GATEWAY);

        assertThatThrownBy(() -> system.http("/").get()).isInstanceOf(UncheckedIOException.class);
        assertThat(Files.readString(system.dataFolder().resolve("run/services.json")))
                .contains("event-service")
                .doesNotContain("api-gateway");

        system.restore();

        Http.to(system.managementUrl(Service.API_GATEWAY).resolve("/actuator/health/readiness"))
                .get()
                .expect(200);
    }

    @Test
    void aChangeMadeWhileKafkaIsStoppedArrivesOnceItIsBack() throws SQLException {
        system.stopKafka();
        User user = system.newUser();
        try (Connection database = system.database();
                ResultSet waiting = database.createStatement().executeQuery("TABLE calendar_service.outbox")) {
            assertThat(waiting.next()).isTrue();
        }

        system.startKafka();

        system.kafka().await(Topic.DIRECTORY, message -> message.value().contains(user.email()));
    }
}
