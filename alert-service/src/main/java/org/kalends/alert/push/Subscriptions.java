package org.kalends.alert.push;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.kalends.contracts.messages.Revocation;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored subscriptions. Deleting one deletes what waits for it. */
@Component
final class Subscriptions implements CleanUp {
    private static final Duration RATE_WINDOW = Duration.ofHours(1);

    private final JdbcClient jdbc;

    Subscriptions(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Those that have not ended, of any of the user's credentials, oldest first. */
    List<PushSubscription> of(Id userId, Instant now) {
        return jdbc.sql(
                        "select * from push_subscription_with_end where user_id = ? and ends_at > ? order by created_at, id")
                .params(userId.value(), SqlTimes.of(now))
                .query((row, n) -> PushSubscription.read(row))
                .list();
    }

    long createdInLastHour(Id userId, Instant now) {
        return jdbc.sql("select count(*) from push_creation where user_id = ? and created_at > ?")
                .params(userId.value(), SqlTimes.of(now.minus(RATE_WINDOW)))
                .query(Long.class)
                .single();
    }

    void add(Id userId, PushSubscription subscription, Instant now) {
        ClientKeys keys = subscription.keys();
        withTerms("""
                with counted as (insert into push_creation values (:id, :user, :now))
                insert into push_subscription (id, user_id, credential_id, credential_expires, device_client_id, url, origin,
                    p256dh, auth, vapid_key, verification_code, expires, types, created_at)
                values (:id, :user, :credential, :credentialExpires, :device, :url, :origin,
                    :p256dh, :auth, :vapidKey, :code, :expires, :types, :now)""", subscription)
                .param("user", userId.value())
                .param("credential", subscription.credentialId().value())
                .param("device", subscription.deviceClientId())
                .param("url", subscription.url())
                .param("origin", subscription.origin())
                .param("p256dh", keys == null ? null : keys.p256dh())
                .param("auth", keys == null ? null : keys.auth())
                .param("vapidKey", subscription.vapidKey())
                .param("code", subscription.verificationCode())
                .param("now", SqlTimes.of(now))
                .update();
    }

    void update(PushSubscription subscription) {
        withTerms("""
                update push_subscription
                set verified = :verified, expires = :expires, credential_expires = :credentialExpires, types = :types
                where id = :id""", subscription).update();
    }

    private JdbcClient.StatementSpec withTerms(String sql, PushSubscription subscription) {
        PushSubscription.Terms terms = subscription.terms();
        List<String> types = terms.types();
        return jdbc.sql(sql)
                .param("id", subscription.id().value())
                .param("verified", terms.verified())
                .param("expires", SqlTimes.orNull(terms.expires()))
                .param("credentialExpires", SqlTimes.orNull(terms.credentialExpires()))
                .param("types", types == null ? null : types.toArray(String[]::new));
    }

    void delete(Id id) {
        jdbc.sql("delete from push_subscription where id = ?").param(id.value()).update();
    }

    /** A user who was enabled again may have made new ones while the message was on its way. */
    void revoke(Id userId, Revocation revocation) {
        Id credentialId = revocation.credentialId();
        jdbc.sql("delete from push_subscription where user_id = ? and "
                        + (credentialId == null ? "created_at <= ?" : "credential_id = ?"))
                .params(userId.value(), credentialId == null ? SqlTimes.of(revocation.at()) : credentialId.value())
                .update();
    }

    @Override
    public boolean deleteBatch(Instant now) {
        int ended = jdbc.sql("""
                delete from push_subscription where id in (
                    select id from push_subscription
                    where least(expires, credential_expires) <= :now
                        or vapid_key in (select public_key from vapid_key where retired_at <= :now)
                    limit :batch for update skip locked)""")
                .param("now", SqlTimes.of(now))
                .param("batch", BATCH)
                .update();
        int forgotten =
                jdbc.sql("""
                delete from push_creation where subscription_id in
                    (select subscription_id from push_creation where created_at <= ? limit ? for update skip locked)""").params(SqlTimes.of(now.minus(RATE_WINDOW)), BATCH).update();
        return Math.max(ended, forgotten) == BATCH;
    }
}
