package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class RevocationTest extends WebPushFixture {
    private final JsonNode appPassword = makeAppPassword(false);
    private final User app = user.withPassword(appPassword.required("secret").asString());
    private final String ofPassword = endpoint.subscribe(user, "{'types': []}");
    private final String ofApp = endpoint.subscribe(app, EVENTS);

    @Test
    void revokingAnAppPasswordErasesItsSubscriptionsAlone() {
        admin("/app-passwords/" + appPassword.required("id").asString())
                .delete()
                .expect(204);

        eventually(() -> !isStored(ofApp));
        assertThat(isStored(ofPassword)).isTrue();
    }

    @Test
    void changingThePasswordErasesItsSubscriptionsAlone() {
        admin("").json("{'password': 'another one'}").patch().expect(200);

        eventually(() -> !isStored(ofPassword));
        assertThat(isStored(ofApp)).isTrue();
    }

    @Test
    void disablingTheUserErasesAllThatTheyHadEvenIfItIsUndoneAtOnce() {
        admin("").json("{'disabled': true}").patch().expect(200);
        admin("").json("{'disabled': false}").patch().expect(200);
        String later = endpoint.subscribe(app, EVENTS);

        eventually(() -> !isStored(ofPassword) && !isStored(ofApp));
        assertThat(isStored(later)).isTrue();
    }

    @Test
    void deletingTheUserErasesAll() {
        admin("").delete().expect(204);

        eventually(() -> !isStored(ofPassword) && !isStored(ofApp));
    }

    @Test
    void aRevocationWhoseMessageNeverComesStillStopsTheNextPush() {
        number(
                "delete from calendar_service.app_password where id = ? returning 1",
                appPassword.required("id").asString());

        write();

        eventually(() -> !isStored(ofApp));
        assertThat(endpoint.unread()).isZero();
    }
}
