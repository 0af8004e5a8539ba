package org.kalends.system.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

/** Tasks as RFC 8984 allowed them, which is what both drafts of JMAP for Tasks build on. */
class OlderClientTaskTest {
    private static Desk desk(String option) {
        TestSystem system = TestSystem.shared();
        User user = system.newUser();
        return Desk.of(user.withPassword(system.admin("/admin/principals/" + user.id() + "/app-passwords")
                .json("{'name': 'Old', " + option + "}")
                .post()
                .expect(201)
                .json()
                .required("secret")
                .asString()));
    }

    static Stream<String> options() {
        return Stream.of("'lenient': true", "'jscalendarVersion': '1.0'");
    }

    @ParameterizedTest
    @MethodSource("options")
    void aTaskThatRecursByItsDueTimeGetsThatAsItsStart(String option) {
        Desk desk = desk(option);
        String rule = "'recurrenceRules': [{'frequency': 'daily'}]";
        String created = desk.create("'due': '2027-03-01T09:00:00', " + rule);
        String patched = desk.create("'due': '2027-03-01T09:00:00'");
        desk.update(patched, rule);
        assertThat(Stream.of(created, patched)
                        .map(id -> desk.get(id).path("start").asString("")))
                .containsExactly("2027-03-01T09:00:00", "2027-03-01T09:00:00");
    }

    @ParameterizedTest
    @MethodSource("options")
    void anAlertOfATaskWithoutAStartIsRelativeToItsDueTime(String option) {
        Desk desk = desk(option);
        String id = desk.create("'due': '2027-03-01T09:00:00', 'alerts': {'a': {'trigger': {'offset': '-PT1H'}}}");
        desk.update(id, "'alerts/b': {'trigger': {'offset': '-PT2H'}}");
        assertThat(desk.get(id).findValuesAsString("relativeTo")).containsExactly("end", "end");
    }

    @ParameterizedTest
    @MethodSource("options")
    void theZoneGoesWithTheLastTime(String option) {
        Desk desk = desk(option);
        desk.create("'timeZone': 'Europe/Berlin', 'showWithoutTime': true");
        for (String name : List.of("due", "utcDue")) {
            desk.update(desk.create("'utcDue': '2027-03-01T09:00:00Z'"), "'" + name + "': null");
        }
        assertThat(desk.all())
                .hasSize(3)
                .allSatisfy(task -> assertThat(task.propertyNames()).doesNotContain("due", "timeZone"));
    }
}
