package org.kalends.calendar.audit;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.store.SharedLogs;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Who changed which principal, credential or share, and when. */
@Component
public final class AuditLog implements CleanUp {
    private final JdbcClient jdbc;
    private final SharedLogs logs;
    private final AuditSettings settings;
    private final Clock clock;

    public enum Action {
        PRINCIPAL_ADDED("principalAdded"),
        PRINCIPAL_CHANGED("principalChanged"),
        PRINCIPAL_DELETED("principalDeleted"),
        PASSWORD_SET("passwordSet"),
        PASSWORD_REMOVED("passwordRemoved"),
        APP_PASSWORD_ADDED("appPasswordAdded"),
        APP_PASSWORD_REVOKED("appPasswordRevoked"),
        OIDC_SUBJECT_BOUND("oidcSubjectBound"),
        OIDC_SUBJECT_UNBOUND("oidcSubjectUnbound"),
        FEED_ADDED("feedAdded"),
        FEED_REVOKED("feedRevoked"),
        SHARING_CHANGED("sharingChanged");

        private final String publicName;

        Action(String publicName) {
            this.publicName = publicName;
        }
    }

    AuditLog(JdbcClient jdbc, SharedLogs logs, AuditSettings settings, Clock clock) {
        this.jdbc = jdbc;
        this.logs = logs;
        this.settings = settings;
        this.clock = clock;
    }

    /**
     * Adds an entry in the transaction that makes the change, which must hold every account's lock that it will need.
     *
     * @param principalId whose account is affected
     * @param details never a secret
     */
    public void record(Actor actor, Action action, Id principalId, ObjectNode details) {
        record(clock.instant(), actor, action, principalId, details);
    }

    /** For a change that another service made earlier. */
    void record(Instant at, Actor actor, Action action, Id principalId, ObjectNode details) {
        Id actorId = actor.principalId();
        // Under the lock, so that a reader who has seen an id has seen every lower one.
        logs.run(() -> jdbc.sql(
                        "insert into audit_entry (at, actor_kind, actor_id, action, principal_id, details) values (?, ?, ?, ?, ?, ?)")
                .param(at.atOffset(ZoneOffset.UTC))
                .param(actor.kind().name().toLowerCase(Locale.ROOT))
                .param(actorId == null ? null : actorId.value())
                .param(action.publicName)
                .param(principalId.value())
                .param(Json.text(details))
                .update());
    }

    /** Newest first, from below an entry's id. With a principal, only what it did or what was done to it. */
    public List<ObjectNode> read(long before, @Nullable Id principalId, int limit) {
        return jdbc.sql("select * from audit_entry where id < :before %s order by id desc limit :limit"
                        .formatted(
                                principalId == null ? "" : "and (principal_id = :principal or actor_id = :principal)"))
                .param("before", before)
                .param("principal", String.valueOf(principalId))
                .param("limit", limit)
                .query(AuditLog::entry)
                .list();
    }

    @Override
    public boolean deleteBatch(Instant now) {
        return jdbc.sql(
                                "delete from audit_entry where id in (select id from audit_entry where at < ? limit ? for update skip locked)")
                        .params(now.minus(settings.keepFor()).atOffset(ZoneOffset.UTC), BATCH)
                        .update()
                == BATCH;
    }

    private static ObjectNode entry(ResultSet row, int number) throws SQLException {
        Instant at = SqlTimes.required(row, "at");
        ObjectNode entry = Json.object()
                .put("id", row.getLong("id"))
                .put("at", at.truncatedTo(ChronoUnit.SECONDS).toString());
        entry.putObject("actor").put("kind", row.getString("actor_kind")).put("principalId", row.getString("actor_id"));
        return entry.put("action", row.getString("action"))
                .put("principalId", row.getString("principal_id"))
                .set("details", Json.parseObject(row.getString("details")));
    }
}
