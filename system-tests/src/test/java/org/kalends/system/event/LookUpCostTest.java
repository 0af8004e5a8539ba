package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.store.Candidates;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.EventWrites;
import org.kalends.event.store.PeriodScan;
import org.kalends.json.Id;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * A look-up reads few pages of a large account, whatever the planner believes of the table. The gateway shows only times,
 * so this runs event-service's statements itself, with its settings, on a table of its own whose pages PostgreSQL counts.
 */
@ParameterizedClass
@EnumSource(LookUpCostTest.Belief.class)
class LookUpCostTest {
    private static final int EVENTS = 4000;
    private static final int FEW_PAGES = 60;

    /** Event n starts n weeks before the first. */
    private static final Instant FIRST = Instant.parse("2030-01-07T09:00:00Z");

    private static final Id LAST = new Id("e%020d".formatted(EVENTS));
    private static final Instant OF_LAST = FIRST.minus(Duration.ofDays(7L * EVENTS));

    private static Connection connection;
    private static AnnotationConfigApplicationContext beans;
    private static JdbcClient jdbc;
    private static EventStore events;
    private static Access access;

    enum Belief {
        NEVER_ANALYSED,
        TINY,
        ONE_EVENT_AN_ACCOUNT,
        UP_TO_DATE
    }

    private record Source(Access access, Set<Id> calendarIds) implements PeriodScan.Source {}

    LookUpCostTest(Belief unused) {}

    @BeforeParameterizedClassInvocation
    static void fill(Belief belief) throws SQLException {
        User user = TestSystem.shared().newUser();
        user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'title': 'Lunch', 'start': '2030-01-07T09:00:00'}",
                user.defaultCalendarId());
        connection = TestSystem.shared().database();
        connection.setAutoCommit(false);
        jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        jdbc.sql(
                        "set search_path = event_service; create temporary table calendar_object (like calendar_object including all)")
                .update();
        if (belief != Belief.NEVER_ANALYSED) {
            copy(user, belief == Belief.TINY ? 3 : 2000, "'other' || n");
            jdbc.sql("analyze calendar_object").update();
        }
        copy(user, EVENTS, "account_id");
        if (belief == Belief.UP_TO_DATE) {
            jdbc.sql("analyze calendar_object").update();
        }
        jdbc.sql(settingsOfTheService()).update();

        beans = new AnnotationConfigApplicationContext();
        beans.registerBean(JdbcClient.class, () -> jdbc);
        beans.register(DirectoryReader.class, EventStore.class, EventWrites.class, PeriodScan.class);
        beans.refresh();
        events = beans.getBean(EventStore.class);
        access = Access.ofOwner(
                beans.getBean(DirectoryReader.class).account(new Id(user.id())).orElseThrow());
    }

    private static void copy(User user, int copies, String account) {
        jdbc.sql("""
                insert into calendar_object
                select %s, 'e' || lpad(n::text, 20, '0'), kind, collection_ids, is_draft, version, document, owner_updated,
                    n::text, recurrence_id, privacy, octets, span_start - n * 604800::bigint, span_end - n * 604800::bigint, span_class, ''
                from event_service.calendar_object, generate_series(1, ?) as n where account_id = ?""".formatted(account)).params(copies, user.id()).update();
    }

    private static String settingsOfTheService() {
        StandardEnvironment settings = new StandardEnvironment();
        settings.getPropertySources()
                .addFirst(new MapPropertySource("name", Map.of("spring.config.name", "event-service")));
        ConfigDataEnvironmentPostProcessor.applyTo(settings);
        return settings.getRequiredProperty("spring.datasource.hikari.connection-init-sql");
    }

    @AfterParameterizedClassInvocation
    static void discard() throws SQLException {
        beans.close();
        connection.close();
    }

    private static long pagesSoFar() {
        return jdbc.sql("""
                select sum(pg_stat_get_xact_blocks_fetched(oid)) from pg_class where relnamespace = pg_my_temp_schema()""").query(Long.class).single();
    }

    private static long pagesOf(Runnable work) {
        long before = pagesSoFar();
        work.run();
        return pagesSoFar() - before;
    }

    private static void assertFindsTheLastCheaply(Consumer<Consumer<EventRow>> lookUp) {
        List<Id> found = new ArrayList<>();
        assertThat(pagesOf(() -> lookUp.accept(row -> found.add(row.event().id()))))
                .isLessThan(FEW_PAGES);
        assertThat(found).containsExactly(LAST);
    }

    @Test
    void theWholeAccountIsManyPages() {
        assertThat(pagesOf(() -> events.inOrder(access, row -> {}))).isGreaterThan(3 * FEW_PAGES);
    }

    @Test
    void byId() {
        assertFindsTheLastCheaply(found -> events.read(access, List.of(LAST), found));
    }

    @Test
    void byIdForAlerts() {
        assertFindsTheLastCheaply(found -> events.readFor(
                access.accountId(),
                List.of(new EventStore.Holding(LAST, access.userId())),
                (holding, row) -> found.accept(row)));
    }

    @Test
    void byUid() {
        assertFindsTheLastCheaply(found -> events.scan(
                access, new Candidates(Instant.MIN, Instant.MAX, Set.of(), String.valueOf(EVENTS), List.of()), found));
    }

    @Test
    void ofAUidThatIsFree() {
        EventWrites writes = beans.getBean(EventWrites.class);

        assertThat(pagesOf(() -> assertThat(writes.takenAmong(access.accountId(), access.kind(), List.of("free")))
                        .isEmpty()))
                .isLessThan(FEW_PAGES);
    }

    @Test
    void byPeriod() {
        assertFindsTheLastCheaply(found -> events.scan(
                access,
                new Candidates(OF_LAST, OF_LAST.plusSeconds(1), access.readableCalendars(), null, List.of()),
                found));
    }

    @Test
    void byPeriodForAvailability() {
        assertFindsTheLastCheaply(found -> beans.getBean(PeriodScan.class)
                .scan(
                        List.of(new Source(access, access.readableCalendars())),
                        OF_LAST,
                        OF_LAST.plusSeconds(1),
                        (source, row) -> found.accept(row)));
    }
}
