package org.kalends.system.harness;

import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/** Holds work up on its way between the services, by locks in the database, until it is closed. */
public final class InFlight implements AutoCloseable {
    public static final String AS_DELIVERY = "Waiting for the guest's account";
    public static final String IN_KAFKA = "Waiting for scheduling-service";
    public static final String IN_OUTBOX = "Waiting in the outbox";

    private final Connection connection;

    /** Takes over a superuser's connection. */
    public InFlight(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setAutoCommit(false);
    }

    /** Returns the event's id. The title is its uid too. */
    public static String invite(User organizer, String email, String title) {
        return organizer
                .call("CalendarEvent/set", """
                {'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'%s': true}, 'title': "%s", 'uid': "%2$s",
                 'start': '2031-03-03T09:00:00', 'timeZone': 'Europe/Berlin', 'duration': 'PT1H',
                 'participants': {'g': {'calendarAddress': 'mailto:%s', 'expectReply': true}}}}}""", organizer.defaultCalendarId(), title, email)
                .requiredAt("/created/k/id")
                .asString();
    }

    /** Leaves one invitation in each of the two topics on its way. */
    public void inviteThroughKafka(User organizer, User guest) throws SQLException {
        execute("select from event_service.account_lock where account_id = '" + guest.id() + "' for update");
        invite(organizer, guest.email(), AS_DELIVERY);
        awaitTrue("exists (select from scheduling_service.message_log where recipient_account_id = '" + guest.id()
                + "') and not exists (select from scheduling_service.outbox)");

        stall("scheduling_service");
        invite(organizer, guest.email(), IN_KAFKA);
        awaitTrue("not exists (select from event_service.outbox)");
    }

    /** From here on, event-service publishes nothing. */
    public void inviteThroughOutbox(User organizer, User guest) throws SQLException {
        execute("select pg_advisory_xact_lock(hashtext('event_service'), 1)");
        invite(organizer, guest.email(), IN_OUTBOX);
    }

    /** From here on, that store processes no message. */
    public void stall(String schema) throws SQLException {
        execute("lock table " + schema + ".inbox in exclusive mode");
    }

    public void awaitTrue(String condition) {
        await(condition).pollInSameThread().atMost(Duration.ofMinutes(2)).until(() -> {
            try (Statement statement = connection.createStatement();
                    ResultSet result = statement.executeQuery("select " + condition)) {
                return result.next() && result.getBoolean(1);
            }
        });
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
