package org.kalends.system.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

class MessageLogTest {
    private final TestSystem system = TestSystem.shared();

    @Test
    void aLocalInvitationArrives() {
        User ann = system.newUser();
        User bob = system.newUser();
        ann.call("CalendarEvent/set", """
            {'sendSchedulingMessages': true, 'create': {'e': {'calendarIds': {'%s': true}, 'title': 'Lunch', 'start': '2027-03-01T12:00:00',
              'participants': {'b': {'calendarAddress': 'mailto:%s'}}}}}""", ann.defaultCalendarId(), bob.email());
        await().untilAsserted(() -> assertThat(
                        bob.call("CalendarEvent/get", "{}").at("/list/0/title").asString(""))
                .isEqualTo("Lunch"));
    }
}
