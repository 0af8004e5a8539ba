package org.kalends.kit.messaging;

import java.security.MessageDigest;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.messages.DeadLetter;
import org.kalends.contracts.messages.FeedChange;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Revocation;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.operations.Letter;
import org.kalends.contracts.operations.LetterQuery;
import org.kalends.contracts.operations.Replay;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.json.Id;
import org.kalends.kit.Digests;
import org.kalends.kit.metrics.StoreGauges;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.SqlTimes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** This service's dead letters. They are in its database, so that a replay and its record commit together. */
final class DeadLetters implements CleanUp {
    /** As long as on the topic, and shorter than any record that tells a stale message. */
    static final Duration KEEP_FOR = Duration.ofDays(30);

    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final int ID_OCTETS = 10;
    private static final String SELECT = """
            select id, topic, partition, position, account_id, failed_at, cause, value is not null as replayable,
                outcome, detail, settled_at from dead_letter where\s""";
    private static final String SETTLE = """
            update dead_letter set value = null, outcome = ?, detail = ?, settled_at = ? where settled_at is null and\s""";

    private final JdbcClient jdbc;
    private final Service self;
    private final Clock clock;

    DeadLetters(JdbcClient jdbc, Service self, Clock clock, StoreGauges gauges) {
        this.jdbc = jdbc;
        this.self = self;
        this.clock = clock;
        gauges.add(
                "kalends.dead.letters.pending",
                "Dead letters that are yet to be replayed or discarded",
                () -> jdbc.sql("select count(*) from dead_letter where settled_at is null")
                        .query(Double.class)
                        .single());
    }

    static boolean isNameOf(Topic<?> topic, String fullName) {
        return fullName.endsWith("." + topic.name());
    }

    /** These say what the deletion or other users need, or what the logs keep in any case. */
    static boolean outlivesAccount(Message<?> message) {
        Object body = message.body();
        return body instanceof FeedChange
                || body instanceof Revocation
                || body instanceof FiredAlerts
                || body instanceof DeliveryReport
                || (body instanceof AlertSources sources && sources.departed() != null);
    }

    /** Says whether it is new. */
    boolean add(DeadLetter letter, byte @Nullable [] value, Instant failedAt) {
        Optional<Message<?>> message = Optional.ofNullable(value).flatMap(bytes -> readable(letter.topic(), bytes));
        return jdbc.sql("insert into dead_letter values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing")
                        .params(idOf(letter, value), letter.topic(), letter.partition(), letter.offset())
                        .param(message.map(Message::accountId)
                                .or(() -> Optional.ofNullable(letter.key()).flatMap(Id::parse))
                                .map(Id::value)
                                .orElse(null))
                        .param(message.map(Message::id).map(Id::value).orElse(null))
                        .param(message.filter(DeadLetters::outlivesAccount).isPresent())
                        .param(value)
                        .params(letter.cause(), failedAt.atOffset(ZoneOffset.UTC))
                        .update()
                == 1;
    }

    /** The value counts too, since offsets start again in a new Kafka. */
    private String idOf(DeadLetter letter, byte @Nullable [] value) {
        MessageDigest digest = Digests.sha256();
        digest.update(Digests.sha256(letter.topic() + " " + letter.partition() + " " + letter.offset()));
        byte[] octets = digest.digest(value == null ? new byte[0] : value);
        return self.shortName() + "-" + HexFormat.of().formatHex(octets, 0, ID_OCTETS);
    }

    private static Optional<Message<?>> readable(String topicName, byte[] value) {
        try {
            return Topic.ALL.stream()
                    .filter(topic -> isNameOf(topic, topicName))
                    .findFirst()
                    .map(topic -> Inbox.read(topic, value));
        } catch (RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    boolean hasAt(DeadLetter letter) {
        return jdbc.sql("select exists (select from dead_letter where (topic, partition, position) = (?, ?, ?))")
                .params(letter.topic(), letter.partition(), letter.offset())
                .query(Boolean.class)
                .single();
    }

    List<Letter> pending(LetterQuery query) {
        LetterQuery.Place after = query.after();
        return jdbc.sql(SELECT + """
                        settled_at is null and (failed_at, id) > (:at, :id)
                        and (:topic::text is null or topic = :topic) and (:account::text is null or account_id = :account)
                        order by failed_at, id limit :limit""")
                .param("at", (after == null ? Instant.EPOCH : after.failedAt()).atOffset(ZoneOffset.UTC))
                .param("id", after == null ? "" : after.id().value())
                .param("topic", query.topic())
                .param("account", Objects.toString(query.accountId(), null))
                .param("limit", query.limit())
                .query(this::letter)
                .list();
    }

    Optional<Letter> find(Id id) {
        return jdbc.sql(SELECT + "id = ?").param(id.value()).query(this::letter).optional();
    }

    Optional<Letter> lock(Id id) {
        return jdbc.sql(SELECT + "id = ? for update")
                .param(id.value())
                .query(this::letter)
                .optional();
    }

    Optional<byte[]> value(Id id) {
        return jdbc.sql("select value from dead_letter where id = ? and value is not null")
                .param(id.value())
                .query((row, n) -> row.getBytes(1))
                .optional();
    }

    /** Says whether it was pending. */
    boolean settle(Id id, Effect effect) {
        return settling("id = ?", effect).param(id.value()).update() == 1;
    }

    void settleOf(Set<Id> deletedAccounts, Effect effect) {
        settling("account_id = any(?) and not outlives_account", effect)
                .param(SqlArrays.of(deletedAccounts))
                .update();
    }

    private JdbcClient.StatementSpec settling(String condition, Effect effect) {
        return jdbc.sql(SETTLE + condition)
                .param(effect.outcome().name())
                .param(effect.detail())
                .param(clock.instant().atOffset(ZoneOffset.UTC));
    }

    /** Says whether it was pending, as it then stays. */
    boolean noteFailure(Id id, String detail) {
        return jdbc.sql("update dead_letter set outcome = ?, detail = ? where id = ? and settled_at is null")
                        .params(Replay.Outcome.FAILED.name(), detail, id.value())
                        .update()
                == 1;
    }

    /** In order, a batch of the accounts whose deletion would settle a letter. */
    List<Id> accountsAfter(String after) {
        return jdbc.sql("""
                        select distinct account_id from dead_letter
                        where settled_at is null and not outlives_account and account_id > ? order by 1 limit ?""")
                .params(after, BATCH)
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    private Letter letter(ResultSet row, int number) throws SQLException {
        String accountId = row.getString("account_id");
        String outcome = row.getString("outcome");
        return new Letter(
                new Id(row.getString("id")),
                self,
                row.getString("topic"),
                row.getInt("partition"),
                row.getLong("position"),
                accountId == null ? null : new Id(accountId),
                SqlTimes.required(row, "failed_at"),
                row.getString("cause"),
                row.getBoolean("replayable"),
                outcome == null ? null : Replay.Outcome.valueOf(outcome),
                row.getString("detail"),
                SqlTimes.optional(row, "settled_at"));
    }

    @Override
    public boolean deleteBatch(Instant now) {
        List<Boolean> werePending = jdbc.sql("""
                        delete from dead_letter
                        where id = any(array(select id from dead_letter where failed_at < ? limit ? for update skip locked))
                        returning settled_at is null""")
                .params(now.minus(KEEP_FOR).atOffset(ZoneOffset.UTC), BATCH)
                .query((row, n) -> row.getBoolean(1))
                .list();
        long lost = werePending.stream().filter(pending -> pending).count();
        if (lost > 0) {
            LOG.warn("{} dead letters have expired without being replayed", lost);
        }
        return werePending.size() == BATCH;
    }
}
