package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

/** The tests share one outage, as a restart is slow, and the last one ends it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EventServiceOutageTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final Deque<User> HANDED_OVER = new ArrayDeque<>();
    private static final String CREATE = "{'create': {'a': {'name': 'Work'}}}";

    private final User user = HANDED_OVER.pop();

    @BeforeAll
    static void stopEventService() {
        Arrays.stream(EventServiceOutageTest.class.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Test.class))
                .forEach(test -> HANDED_OVER.add(SYSTEM.newUser()));
        SYSTEM.stop(Service.EVENT_SERVICE);
    }

    @AfterAll
    static void restore() {
        SYSTEM.restore();
    }

    @Test
    void aChangeIsSavedAndReportedAsPartial() {
        assertThat(failure("Calendar/set", CREATE)).isEqualTo("serverPartialFail");

        assertThat(calendars()).hasSize(2);
        assertThat(pending()).isPositive();
    }

    @Test
    void noLaterSetSucceedsEvenIfItChangesNothing() {
        failure("Calendar/set", CREATE);

        assertThat(List.of(
                        failure("Calendar/set", CREATE),
                        failure("Calendar/set", "{}"),
                        failure("ParticipantIdentity/set", "{}")))
                .containsOnly("serverUnavailable");
        assertThat(calendars()).hasSize(2);
    }

    @Test
    void aDestroyThatCannotBeginChangesNothing() throws SQLException {
        String id = user.defaultCalendarId();

        assertThat(failure("Calendar/set", "{'create': {'a': {'name': 'Work'}}, 'destroy': ['" + id + "']}"))
                .isEqualTo("serverUnavailable");

        assertThat(calendars()).containsExactly(id);
        assertThat(Sql.run("select id from calendar_service.destroy_intent where account_id = ?", user.id()))
                .isEmpty();
    }

    @Test
    void anAdminWriteSucceedsAndSaysThatItIsPending() {
        assertThat(rename().header("Kalends-Pending")).isEqualTo("event-service");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void pendingChangesAreHandedOverOnceEventServiceIsBack() {
        failure("Calendar/set", CREATE);

        SYSTEM.restore();

        await().until(() -> pending() == 0);
        user.create("CalendarEvent", CalendarAccount.EVENT, calendars().get(1));
        user.create("Calendar", "{'name': 'Home'}");
        assertThat(rename().header("Kalends-Pending")).isNull();
    }

    private Http.Reply rename() {
        return SYSTEM.admin("/admin/principals/" + user.id())
                .json("{'name': 'Jane'}")
                .patch()
                .expect(200);
    }

    private String failure(String method, String arguments) {
        return CalendarAccount.type(user.error(method, arguments));
    }

    private List<String> calendars() {
        return user.call("Calendar/get", "{}").get("list").findValuesAsString("id");
    }

    private static double pending() {
        return Http.to(SYSTEM.managementUrl(Service.CALENDAR_SERVICE).resolve("/actuator/prometheus"))
                .get()
                .text()
                .lines()
                .filter(line -> line.startsWith("kalends_handovers_pending"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }
}
