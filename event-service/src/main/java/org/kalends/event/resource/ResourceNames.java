package org.kalends.event.resource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.event.store.Removals;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The names of resources. One that no client has chosen is made from the uid, in a form that clients cannot choose for
 * another. A name outlives its resource for as long as a sync may have to report it.
 */
@Component
final class ResourceNames {
    private static final String PREFIX = "kalends-";
    private static final String SUFFIX = ".ics";
    private static final String IN_COLLECTION = "account_id = :account and collection_id = :collection";

    private final JdbcClient jdbc;
    private final Removals removals;
    private final Clock clock;

    ResourceNames(JdbcClient jdbc, Removals removals, Clock clock) {
        this.jdbc = jdbc;
        this.removals = removals;
        this.clock = clock;
    }

    static String byDefault(String uid) {
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(uid.getBytes(UTF_8)) + SUFFIX;
    }

    /** The uid whose name this is by default. */
    static Optional<String> reservedFor(String name) {
        if (!name.startsWith(PREFIX) || !name.endsWith(SUFFIX)) {
            return Optional.empty();
        }
        try {
            String encoded = name.substring(PREFIX.length(), name.length() - SUFFIX.length());
            return Optional.of(new String(Base64.getUrlDecoder().decode(encoded), UTF_8))
                    .filter(uid -> uid.indexOf(0) < 0 && byDefault(uid).equals(name));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private JdbcClient.StatementSpec sql(String sql, CollectionRef collection) {
        return jdbc.sql(sql)
                .param("account", collection.accountId().value())
                .param("collection", collection.id().value());
    }

    /** By uid. */
    Map<String, String> of(CollectionRef collection, Collection<String> uids) {
        Map<String, String> names = new HashMap<>();
        sql(
                        "select uid, name from resource_name where " + IN_COLLECTION
                                + " and uid = any(:uids) and ended_at is null",
                        collection)
                .param("uids", uids.toArray(String[]::new))
                .query((RowCallbackHandler) row -> names.put(row.getString(1), row.getString(2)));
        uids.forEach(uid -> names.computeIfAbsent(uid, ResourceNames::byDefault));
        return names;
    }

    /** The uids that may have these names. A default name is one only for a uid that has no other. */
    Set<String> uidsFor(CollectionRef collection, Collection<String> names) {
        Set<String> uids = new HashSet<>(sql("""
                        select uid from resource_name where account_id collate by_name = :account
                        and collection_id collate by_name = :collection and name = any(:names) and (ended_at is null) is true""", collection)
                .param("names", names.toArray(String[]::new))
                .query((row, n) -> row.getString(1))
                .list());
        names.forEach(name -> reservedFor(name).ifPresent(uids::add));
        return uids;
    }

    /** Those that the uids have lost since this change. */
    List<String> lostSince(CollectionRef collection, Collection<String> uids, long counter) {
        return sql(
                        "select name, uid from resource_name where " + IN_COLLECTION
                                + " and uid = any(:uids) and ended_after >= :counter",
                        collection)
                .param("uids", uids.toArray(String[]::new))
                .param("counter", counter)
                .query((row, n) -> row.getString(1).isEmpty() ? byDefault(row.getString(2)) : row.getString(1))
                .list();
    }

    /**
     * Gives a uid a name that no resource has, under the account's lock.
     *
     * @param isThere whether the uid is in the collection already
     * @param counter that of the account's last change before this one
     */
    void assign(CollectionRef collection, String uid, String name, boolean isThere, long counter) {
        String former = requireNonNull(of(collection, List.of(uid)).get(uid));
        if (former.equals(name)) {
            return;
        }
        for (String other : uidsFor(collection, List.of(name))) {
            if (!other.equals(uid)) {
                save(collection, other, name, counter);
            }
        }
        if (!former.equals(byDefault(uid)) || isThere || removals.hasLeft(collection, uid)) {
            save(collection, uid, former, counter);
        }
        if (!name.equals(byDefault(uid))) {
            save(collection, uid, name, null);
        }
    }

    private void save(CollectionRef collection, String uid, String name, @Nullable Long endedAfter) {
        // A default name can be too long for the index, and the uid says it anyway.
        sql("""
                        insert into resource_name values (:account, :collection, :uid, :name, :at::timestamptz, :after::bigint)
                        on conflict (account_id, collection_id, uid, name)
                        do update set (ended_at, ended_after) = (excluded.ended_at, excluded.ended_after)""", collection)
                .param("uid", uid)
                .param("name", name.equals(byDefault(uid)) ? "" : name)
                .param("at", endedAfter == null ? null : clock.instant().atOffset(ZoneOffset.UTC))
                .param("after", endedAfter)
                .update();
    }
}
