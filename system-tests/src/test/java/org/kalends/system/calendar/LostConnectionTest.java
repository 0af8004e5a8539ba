package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

/** A service loses its connection to the database in the middle of a write. */
class LostConnectionTest {
    private final User user = TestSystem.shared().newUser();

    @ParameterizedTest
    @CsvSource({
        "calendar_service, Calendar,      immediate, serverUnavailable",
        "calendar_service, Calendar,      deferred,  serverPartialFail",
        "event_service,    CalendarEvent, immediate, serverUnavailable",
        "event_service,    CalendarEvent, deferred,  serverPartialFail"
    })
    void onlyALossDuringTheCommitLeavesTheOutcomeOpen(String schema, String type, String when, String error)
            throws SQLException {
        String object = type.equals("Calendar")
                ? "{'name': 'Work'}"
                : "{'calendarIds': {'" + user.defaultCalendarId() + "': true}, 'start': '2027-03-01T12:00:00'}";
        // A deferred trigger runs inside the commit.
        Sql.run("""
                create function %1$s.disconnect() returns trigger language plpgsql
                    as 'begin perform pg_terminate_backend(pg_backend_pid()); return null; end';
                create constraint trigger disconnect after insert on %1$s.change_log deferrable initially %2$s
                    for each row when (new.account_id = '%3$s') execute function %1$s.disconnect()""".formatted(schema, when, user.id()));
        try {
            assertThat(user.error(type + "/set", "{'create': {'k': " + object + "}}")
                            .path("type")
                            .asString())
                    .isEqualTo(error);
        } finally {
            Sql.run("drop function " + schema + ".disconnect cascade");
        }

        user.create(type, object);
    }
}
