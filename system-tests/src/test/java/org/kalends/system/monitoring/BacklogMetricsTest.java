package org.kalends.system.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.harness.Scrape;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;

/** The gauges that come from PostgreSQL and Kafka, while something is stuck. */
class BacklogMetricsTest {
    private static final String MESSAGES = "kalends_consumer_lag_messages";
    private static final String SECONDS = "kalends_consumer_lag_seconds";

    private final TestSystem system = TestSystem.shared();
    private final ConditionFactory soon = await().atMost(Duration.ofSeconds(60));

    private Scrape scrape(Service service) {
        return Scrape.of(system.managementUrl(service));
    }

    @Test
    void aStuckConsumerShowsAsLagInMessagesAndInTime() throws Exception {
        User user = system.newUser();
        String message = system.kafka()
                .await(Topic.DIRECTORY, each -> user.id().equals(each.key()))
                .value();
        String topic = Topic.DIRECTORY.name();
        soon.until(() -> scrape(Service.EVENT_SERVICE).value(MESSAGES, topic) == 0);
        try (Connection holder = system.database();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute(
                    "select from event_service.account_lock where account_id = '" + user.id() + "' for update");
            long anHourAgo = System.currentTimeMillis() - Duration.ofHours(1).toMillis();
            system.kafka()
                    .send(new ProducerRecord<>(Topics.name(Topic.DIRECTORY), null, anHourAgo, user.id(), message));
            system.kafka().send(new ProducerRecord<>(Topics.name(Topic.DIRECTORY), user.id(), message));

            soon.untilAsserted(() -> {
                Scrape scrape = scrape(Service.EVENT_SERVICE);
                assertThat(scrape.value(MESSAGES, topic)).isEqualTo(2);
                assertThat(scrape.value(SECONDS, topic)).isBetween(3600.0, 4000.0);
            });
        }

        soon.until(() -> scrape(Service.EVENT_SERVICE).value(SECONDS, topic) == 0);
    }

    @Test
    void aGatewayThatHasHandedOnEveryMessageHasNoLag() {
        User user = system.newUser();
        system.kafka().await(Topic.STATE_CHANGES, each -> user.id().equals(each.key()));

        soon.untilAsserted(() -> assertThat(scrape(Service.API_GATEWAY).samples(MESSAGES))
                .hasSize(2)
                .allMatch(sample -> sample.value() == 0));
    }

    @Test
    void aSilentDatabaseLeavesItsGaugesUnknownAndTheScrapeAnswered() throws SQLException {
        try (Connection holder = system.database();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute("lock table scheduling_service.mail_queue");

            soon.untilAsserted(
                    () -> assertThat(scrape(Service.SCHEDULING_SERVICE).value("kalends_mail_pending"))
                            .isNaN());
        }

        soon.until(() -> scrape(Service.SCHEDULING_SERVICE).value("kalends_mail_pending") >= 0);
    }
}
