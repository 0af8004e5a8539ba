package org.kalends.event.store;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.kalends.event.search.SearchTerms;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The SQL that writes events and tasks, and the checks of uids that go with a write. All of it needs the account's lock. */
@Component
public final class EventWrites {
    private static final String SHAREE_OCTETS = """
            (select coalesce(sum(u.octets), 0) from calendar_object_user u where u.account_id = :account and object_id = id)""";

    private final JdbcClient jdbc;

    /** An event that has left a calendar. It is destroyed if it is in no other. */
    public record Removal(Id id, Privacy privacy, Set<Id> remainingCalendarIds, long octets) {}

    EventWrites(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private JdbcClient.StatementSpec sql(String sql, Id accountId) {
        return jdbc.sql(sql).param("account", accountId.value());
    }

    private JdbcClient.StatementSpec sql(String sql, Id accountId, EntryKind kind) {
        return sql(sql, accountId).param("kind", kind.typeName());
    }

    /** Those of the uids that anything of this kind has in the account. */
    public Set<String> takenAmong(Id accountId, EntryKind kind, Collection<String> uids) {
        return sql("""
                select wanted from unnest(:uids::text[]) as wanted cross join lateral (
                    select from calendar_object where %s and uid = wanted order by recurrence_id limit 1) as found""".formatted(EventStore.BY_UID), accountId, kind)
                .param("uids", uids.toArray(String[]::new))
                .query((row, n) -> row.getString(1))
                .set();
    }

    public Set<String> withMixedPrivacy(Id accountId, EntryKind kind, Set<String> uids) {
        return sql(
                        "select uid from calendar_object where " + EventStore.BY_UID
                                + " and uid = any(:uids) group by uid having count(distinct privacy) > 1",
                        accountId,
                        kind)
                .param("uids", uids.toArray(String[]::new))
                .query((row, n) -> row.getString(1))
                .set();
    }

    public void save(Id accountId, StoredEvent event) {
        saveAll(accountId, List.of(event));
    }

    /** In one statement, so no id may come twice. */
    public void saveAll(Id accountId, List<StoredEvent> events) {
        long octets = events.stream().mapToLong(StoredEvent::octets).sum();
        // Their words, for the index.
        Usage.current().peak(octets > EventStore.SMALL_OCTETS ? 20 * octets : 0);
        List<IndexedSpan> spans =
                events.stream().map(event -> IndexedSpan.of(event.document())).toList();
        sql("""
                insert into calendar_object as old
                select :account, id, kind, string_to_array(calendars, ','), is_draft::boolean, 1, document::json,
                    owner_updated::timestamptz, uid, recurrence_id, privacy, octets, span_start, span_end, span_class,
                    array_to_tsvector(string_to_array(terms, ' '))
                from unnest(:ids::text[], :kinds::text[], :calendars::text[], :drafts::text[], :documents::text[],
                        :ownerUpdated::text[], :uids::text[], :recurrenceIds::text[], :privacies::text[], :octets::integer[],
                        :starts::bigint[], :ends::bigint[], :classes::integer[], :terms::text[])
                    as given (id, kind, calendars, is_draft, document, owner_updated, uid, recurrence_id, privacy, octets,
                        span_start, span_end, span_class, terms)
                on conflict (account_id, id) do update set
                    version = old.version + 1,
                    (collection_ids, is_draft, document, owner_updated, privacy, octets,
                        span_start, span_end, span_class, search_terms) =
                    (excluded.collection_ids, excluded.is_draft, excluded.document, excluded.owner_updated,
                        excluded.privacy, excluded.octets,
                        excluded.span_start, excluded.span_end, excluded.span_class, excluded.search_terms)""", accountId)
                .param("ids", SqlArrays.column(events, event -> event.id().value()))
                .param("kinds", SqlArrays.column(events, event -> event.kind().typeName()))
                .param("calendars", SqlArrays.column(events, event -> SqlArrays.joined(event.calendarIds())))
                .param("drafts", SqlArrays.column(events, event -> String.valueOf(event.isDraft())))
                .param("documents", SqlArrays.column(events, event -> Json.text(event.document())))
                .param("ownerUpdated", SqlArrays.column(events, event -> Objects.toString(event.ownUpdated(), null)))
                .param("uids", SqlArrays.column(events, StoredEvent::uid))
                .param(
                        "recurrenceIds",
                        SqlArrays.column(events, event -> event.recurrenceId().orElse("")))
                .param(
                        "privacies",
                        SqlArrays.column(events, event -> event.privacy().column()))
                .param("octets", events.stream().mapToInt(StoredEvent::octets).toArray())
                .param("starts", spans.stream().mapToLong(IndexedSpan::start).toArray())
                .param("ends", spans.stream().mapToLong(IndexedSpan::end).toArray())
                .param(
                        "classes",
                        spans.stream().mapToInt(IndexedSpan::lengthClass).toArray())
                .param(
                        "terms",
                        SqlArrays.column(
                                events, event -> String.join(" ", SearchTerms.of(accountId, event.document()))))
                .update();
    }

    /** Returns the octets that this frees, those of sharees' properties included. */
    public long delete(Id accountId, Id id) {
        return sql(
                        "delete from calendar_object where account_id = :account and id = :id returning octets + "
                                + SHAREE_OCTETS,
                        accountId)
                .param("id", id.value())
                .query(Long.class)
                .single();
    }

    /** Adds the secret events that are in one calendar alone to another. Follow it with {@link #empty}, which reports them. */
    public void alsoFileSecret(Id accountId, Id calendarId, Id otherId) {
        sql("""
                update calendar_object set collection_ids = collection_ids || :other::text
                where account_id = :account and collection_ids = array[:calendar]::text[] and privacy = 'secret'""", accountId)
                .param("calendar", calendarId.value())
                .param("other", otherId.value())
                .update();
    }

    /** Takes up to so many events out of a calendar, without loading any. */
    public List<Removal> empty(Id accountId, Id calendarId, int limit) {
        return sql("""
                with page as (
                    select array(select id from calendar_object
                                 where account_id = :account and collection_ids @> array[:calendar]::text[] limit :limit) as ids
                ), destroyed as (
                    delete from calendar_object
                    where account_id = :account and id = any((select ids from page)::text[]) and cardinality(collection_ids) = 1
                    returning id, privacy, '{}'::text[] as remaining, octets + %s as octets
                ), kept as (
                    update calendar_object
                    set collection_ids = array_remove(collection_ids, :calendar::text), version = version + 1
                    where account_id = :account and id = any((select ids from page)::text[]) and cardinality(collection_ids) > 1
                    returning id, privacy, collection_ids, octets
                )
                select * from destroyed union all select * from kept""".formatted(SHAREE_OCTETS), accountId)
                .param("calendar", calendarId.value())
                .param("limit", limit)
                .query((row, n) -> new Removal(
                        new Id(row.getString("id")),
                        Privacy.of(row.getString("privacy")),
                        SqlArrays.ids(row, "remaining"),
                        row.getLong("octets")))
                .list();
    }

    public void deleteAccount(Id accountId) {
        sql("delete from calendar_object where account_id = :account", accountId)
                .update();
    }
}
