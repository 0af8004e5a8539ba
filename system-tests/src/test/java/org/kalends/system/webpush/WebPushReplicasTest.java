package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.PushEndpoint;
import org.springframework.context.ConfigurableApplicationContext;

class WebPushReplicasTest extends WebPushFixture {
    private static ConfigurableApplicationContext second;

    @BeforeAll
    static void startASecondReplica() {
        second = SYSTEM.startAlertService();
    }

    @AfterAll
    static void stopIt() {
        second.close();
    }

    @Test
    void eachAlertArrivesOnceAndInOrder() throws Exception {
        String id = endpoint.subscribe(user, "{'types': ['CalendarAlert']}");
        String[] alerts = IntStream.range(0, 40).mapToObj(i -> "a" + i).toArray(String[]::new);

        fire(alerts);

        for (String alert : alerts) {
            assertThat(endpoint.next().json().path("alertId").asString()).isEqualTo(alert);
        }
        eventually(() -> waitingFor(id) == 0);
        assertThat(endpoint.unread()).isZero();
    }

    @Test
    void whatOneReplicaNeverFinishesTheOtherSendsWithTheSameKey() throws Exception {
        String id = endpoint.subscribe(user, "{'types': ['CalendarAlert']}");
        endpoint.hold();
        fire("a");
        PushEndpoint.Request stuck = endpoint.next();

        SYSTEM.clock().advance(Duration.ofSeconds(21));

        PushEndpoint.Request again = endpoint.next();
        assertThat(again.json()).isEqualTo(stuck.json());
        assertThat(List.of(stuck, again))
                .allSatisfy(push -> assertThat(push.header("Authorization")).endsWith("k=" + vapidKey(user.session())));
        assertThat(number("select failures from alert_service.push_subscription where id = ?", id))
                .as("time-outs, after which the first replica would have tried again")
                .isZero();
    }
}
