package org.kalends.alert.push;

import java.security.KeyPair;
import java.security.PrivateKey;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.kalends.contracts.calls.ApplicationServerKeys;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlTimes;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The server's signing keys (RFC 8292), which the replicas share through the database. */
@Component
final class VapidKeys implements CleanUp {
    private static final Id LOCK = new Id("vapid-keys");

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final PushSettings settings;
    private final Clock clock;

    VapidKeys(JdbcClient jdbc, Transactions transactions, PushSettings settings, Clock clock) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.settings = settings;
        this.clock = clock;
    }

    /** Makes the first key, if there is none. */
    ApplicationServerKeys inUse() {
        List<ApplicationServerKeys.Key> keys = read();
        return new ApplicationServerKeys(keys.isEmpty() ? transactions.write(LOCK, this::readOrBegin) : keys);
    }

    /** RFC 9749 section 5. */
    ApplicationServerKeys rotate() {
        return transactions.write(LOCK, () -> {
            readOrBegin();
            Instant from = clock.instant().plus(ApplicationServerKeys.NOTICE).truncatedTo(ChronoUnit.SECONDS);
            jdbc.sql("update vapid_key set retired_at = least(retired_at, ?)")
                    .param(SqlTimes.of(from.plus(settings.keyTransition())))
                    .update();
            add(from);
            return new ApplicationServerKeys(read());
        });
    }

    private List<ApplicationServerKeys.Key> readOrBegin() {
        if (read().isEmpty()) {
            add(clock.instant().truncatedTo(ChronoUnit.SECONDS));
        }
        return read();
    }

    private void add(Instant advertisedFrom) {
        KeyPair pair = P256.generate();
        jdbc.sql("insert into vapid_key values (?, ?, ?)")
                .params(
                        Base64Url.encode(P256.point(pair.getPublic())),
                        Base64Url.encode(P256.scalar(pair.getPrivate())),
                        SqlTimes.of(advertisedFrom))
                .update();
    }

    private List<ApplicationServerKeys.Key> read() {
        return jdbc.sql("""
                select public_key, advertised_from, retired_at from vapid_key
                order by retired_at is null, advertised_from, public_key""")
                .query((row, n) -> new ApplicationServerKeys.Key(
                        row.getString("public_key"),
                        SqlTimes.required(row, "advertised_from"),
                        SqlTimes.optional(row, "retired_at")))
                .list();
    }

    PrivateKey privateKey(String publicKey) {
        return P256.privateKey(Base64Url.decode(jdbc.sql("select private_key from vapid_key where public_key = ?")
                .param(publicKey)
                .query(String.class)
                .single()));
    }

    /** A key goes after its subscriptions, which are deleted in batches. */
    @Override
    public boolean deleteBatch(Instant now) {
        jdbc.sql("""
                delete from vapid_key
                where retired_at <= ? and not exists (select from push_subscription where vapid_key = public_key)""").param(SqlTimes.of(now)).update();
        return false;
    }
}
