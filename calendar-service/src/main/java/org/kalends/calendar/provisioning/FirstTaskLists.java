package org.kalends.calendar.provisioning;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.kalends.calendar.account.PrincipalLog;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.collection.TaskLists;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.json.Id;
import org.kalends.kit.Outage;
import org.kalends.kit.store.Transactions;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Gives each person an inbox, once: when they are added or, if a release without tasks added them, as soon as this one
 * runs. A migration could not do that, as the list must also reach the change log, the outbox and event-service.
 */
@Component
final class FirstTaskLists implements ApplicationRunner {
    /** The rest follow in the background, so that a large directory does not hold up the start. */
    private static final int BEFORE_READY = 2000;

    private static final int A_ROUND = 100;

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Principals principals;
    private final PrincipalLog principalLog;
    private final TaskLists taskLists;
    private final Outage outage = new Outage(FirstTaskLists.class, "Giving people their first task list");

    FirstTaskLists(
            JdbcClient jdbc,
            Transactions transactions,
            Principals principals,
            PrincipalLog principalLog,
            TaskLists taskLists) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.principals = principals;
        this.principalLog = principalLog;
        this.taskLists = taskLists;
    }

    /** Under the account's lock. Says whether the principal was still waiting. */
    boolean provide(Id id, Principal principal, Actor actor) {
        boolean waited = jdbc.sql("update principal set awaits_tasks = false where id = ? and awaits_tasks")
                        .param(id.value())
                        .update()
                > 0;
        if (waited && principal.type() == PrincipalType.INDIVIDUAL) {
            taskLists.provide(id, actor);
        }
        return waited;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        catchUp(BEFORE_READY);
    }

    @Scheduled(fixedDelay = 1, initialDelay = 1, timeUnit = TimeUnit.SECONDS)
    void round() {
        catchUp(A_ROUND);
    }

    /** In random order, so that one that always fails cannot hold up the others. */
    private void catchUp(int limit) {
        outage.attempt(() -> jdbc.sql("select id from principal where awaits_tasks order by random() limit ?")
                .param(limit)
                .query((row, n) -> new Id(row.getString(1)))
                .list()
                .forEach(id -> transactions.run(id, () -> upgrade(id))));
    }

    /** The Principal object has gained the tasks capability, which a client that keeps a copy must hear of. */
    private void upgrade(Id id) {
        Optional<Principal> principal = principals.find(id);
        if (principal.isPresent() && provide(id, principal.get(), Actor.ADMINISTRATOR)) {
            principalLog.changed(id);
        }
    }
}
