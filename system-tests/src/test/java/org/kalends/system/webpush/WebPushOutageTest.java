package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.PushEndpoint;
import tools.jackson.databind.JsonNode;

class WebPushOutageTest extends WebPushFixture {
    @AfterEach
    void restore() {
        SYSTEM.restore();
    }

    @Test
    void withoutAlertServiceOnlyItsMethodsFailAndNothingIsLost() throws Exception {
        String id = endpoint.subscribe(user, "{'types': ['CalendarEvent', 'CalendarAlert']}");
        JsonNode session = user.session();
        endpoint.answerWith(429, Map.of("Retry-After", "600"));
        fire("waiting");
        endpoint.next();
        endpoint.answerWith(201);
        awaitBackOff(id);

        SYSTEM.stop(Service.ALERT_SERVICE);
        JsonNode responses = user.request("[['PushSubscription/get', {}, 'a'], ['Calendar/get', {}, 'b']]")
                .required("methodResponses");
        assertThat(responses.at("/0/1/type").asString()).isEqualTo("serverUnavailable");
        assertThat(responses.at("/1/0").asString()).isEqualTo("Calendar/get");
        assertThat(user.session()).isEqualTo(session);
        String state = write();

        SYSTEM.restart(Service.ALERT_SERVICE);
        SYSTEM.clock().advance(Duration.ofMinutes(11));

        PushEndpoint.Request alert = endpoint.next();
        assertThat(alert.json().path("alertId").asString()).isEqualTo("waiting");
        assertThat(alert.header("Authorization")).endsWith("k=" + vapidKey(session));
        assertThat(endpoint.next().json()).isEqualTo(eventsChanged(state));
    }
}
