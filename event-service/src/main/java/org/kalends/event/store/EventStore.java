package org.kalends.event.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.search.SearchTerms;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.SqlTimes;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The SQL that reads events and tasks. {@link EventWrites} writes them. */
@Component
public final class EventStore {
    /** A larger document is fetched by itself, as the driver holds {@link #FETCH_SIZE} rows at once. */
    private static final int INLINE_OCTETS = 16_384;

    /** A smaller one is not worth counting towards the {@link Usage}. */
    static final int SMALL_OCTETS = 2048;

    static final String COLUMNS =
            "id, array_to_string(collection_ids, ',') as collections, is_draft, owner_updated, octets, account_id as of_account,"
                    + " case when octets <= " + INLINE_OCTETS + " then document end as document";

    /** Of {@code calendar_object_user}. */
    static final String OWN_COLUMNS = "principal_id as own_user, updated as own_updated," + " case when octets <= "
            + INLINE_OCTETS + " then properties end as own";

    static final String BY_UID = Lead.UID.ofAccount(":account") + " and kind = :kind";

    /** Rows are streamed, so that memory follows the answer and not the account. */
    static final int FETCH_SIZE = 100;

    private final JdbcClient jdbc;

    /** An entry, and one user who may have properties of their own on it. */
    public record Holding(Id entryId, Id userId) {}

    EventStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private JdbcClient.StatementSpec sql(String sql, Id accountId) {
        return jdbc.sql(sql).param("account", accountId.value());
    }

    private JdbcClient.StatementSpec sql(String sql, Id accountId, EntryKind kind) {
        return sql(sql, accountId).param("kind", kind.typeName());
    }

    private JdbcClient.StatementSpec sql(String sql, Access access) {
        return sql(sql, access.accountId(), access.kind())
                .param("user", access.userId().value())
                .param("readable", SqlArrays.of(access.readableCalendars()));
    }

    /** Leaves out what does not exist for the user, so that it is neither parsed nor counted. */
    private static String visibleTo(Access access, Lead lead) {
        String ofAccount = lead.ofAccount(":account") + " and kind = :kind";
        return access.ownsAccount()
                ? ofAccount
                : ofAccount + " and privacy <> 'secret' and "
                        + lead.forCollections("collection_ids && :readable::text[]");
    }

    private static String visibleTo(Access access) {
        return visibleTo(access, Lead.ANY);
    }

    private static String select(Access access, Lead lead) {
        return access.ownsAccount()
                ? "select " + COLUMNS + ", null as own_user from calendar_object where " + visibleTo(access, lead)
                : """
                select %s, own_user, own_updated, own from calendar_object left join (
                    select object_id, %s from calendar_object_user
                    where account_id = :account and principal_id = :user) mine on object_id = id
                where %s""".formatted(COLUMNS, OWN_COLUMNS, visibleTo(access, lead));
    }

    public void read(Access access, Collection<Id> ids, Consumer<EventRow> consumer) {
        stream(sql(select(access, Lead.ID) + " and id = any(:ids)", access).param("ids", SqlArrays.of(ids)), consumer);
    }

    public void inOrder(Access access, Consumer<EventRow> consumer) {
        stream(sql(select(access, Lead.ANY) + " order by id", access), consumer);
    }

    public void scan(Access access, Candidates candidates, Consumer<EventRow> consumer) {
        if (access.ownsAccount() || candidates.texts().isEmpty()) {
            scan(access, candidates, "", consumer);
        } else {
            // The word index does not hold a sharee's own keywords.
            scan(access, candidates, " and object_id is null", consumer);
            scan(access, candidates.withoutTexts(), " and object_id is not null", consumer);
        }
    }

    private void scan(Access access, Candidates candidates, String condition, Consumer<EventRow> consumer) {
        Map<String, Object> params = new HashMap<>();
        StringBuilder where = new StringBuilder(condition);
        Optional<String> terms = SearchTerms.query(access.accountId(), candidates.texts());
        Lead lead = Lead.of(candidates, terms.isPresent());
        if (!candidates.calendarIds().isEmpty()) {
            where.append(" and ").append(lead.forCollections("collection_ids @> :calendars::text[]"));
            params.put("calendars", SqlArrays.of(candidates.calendarIds()));
        }
        if (candidates.uid() != null) {
            where.append(" and uid = :uid");
            params.put("uid", candidates.uid());
        }
        terms.ifPresent(query -> {
            where.append(" and ").append(lead.forTerms("search_terms @@ :terms::tsquery"));
            params.put("terms", query);
        });
        String select = select(access, lead) + where;
        if (candidates.hasPeriod()) {
            params.put("after", candidates.after().getEpochSecond());
            params.put("before", candidates.before().getEpochSecond());
            select = lead == Lead.PERIOD
                    ? "select found.* from " + IndexedSpan.overlapping(select)
                    : select + " and " + Lead.asFilter("span_start < :before and span_end > :after");
        }
        stream(sql(select, access).params(params), consumer);
    }

    private void stream(JdbcClient.StatementSpec select, Consumer<EventRow> consumer) {
        select.withFetchSize(FETCH_SIZE).query((RowCallbackHandler) row -> consumer.accept(eventRow(row)));
    }

    /** Each of the entries once for each of its users who is named, with that user's own properties. */
    public void readFor(Id accountId, List<Holding> holdings, BiConsumer<Holding, EventRow> consumer) {
        sql("""
            select %s, user_id, own_user, null::timestamptz as own_updated, own
            from unnest(:ids::text[], :users::text[]) as wanted (wanted_id, user_id) cross join lateral (
                select * from calendar_object where account_id = :account and id = wanted_id offset 0) as found
                left join lateral (
                    select %s from calendar_object_user
                    where (account_id, object_id, principal_id) = (:account, wanted_id, user_id) offset 0) as mine on true""".formatted(COLUMNS, OWN_COLUMNS), accountId)
                .param(
                        "ids",
                        SqlArrays.of(holdings.stream().map(Holding::entryId).toList()))
                .param(
                        "users",
                        SqlArrays.of(holdings.stream().map(Holding::userId).toList()))
                .withFetchSize(FETCH_SIZE)
                .query((RowCallbackHandler) row -> consumer.accept(
                        new Holding(new Id(row.getString("id")), new Id(row.getString("user_id"))), eventRow(row)));
    }

    EventRow eventRow(ResultSet row) throws SQLException {
        Usage.current().pause();
        String accountId = row.getString("of_account");
        String id = row.getString("id");
        StoredEvent event = new StoredEvent(
                new Id(id),
                SqlArrays.split(row.getString("collections")),
                row.getBoolean("is_draft"),
                parse(
                        row.getBytes("document"),
                        "select document from calendar_object where (account_id, id) = (?, ?)",
                        accountId,
                        id),
                SqlTimes.optional(row, "owner_updated"),
                row.getInt("octets"));
        String user = row.getString("own_user");
        if (user == null) {
            return EventRow.of(event);
        }
        ObjectNode own = parse(
                row.getBytes("own"),
                "select properties from calendar_object_user where (account_id, object_id, principal_id) = (?, ?, ?)",
                accountId,
                id,
                user);
        return new EventRow(event, new UserProperties(own, SqlTimes.optional(row, "own_updated")));
    }

    /** Parses what came with the row, or else what the statement finds. */
    private ObjectNode parse(byte @Nullable [] inline, String select, String... key) {
        if (inline != null) {
            Usage.current().peak(inline.length > SMALL_OCTETS ? (long) inline.length * FETCH_SIZE : 0);
            return Json.parseUtf8(inline);
        }
        String text = jdbc.sql(select)
                .params(List.of(key))
                .query(String.class)
                .optional()
                .orElseThrow(() -> new ConcurrencyFailureException("The entry was deleted while it was being read"));
        Usage.current().peak(2L * text.length() + Footprint.ofText(text));
        return Json.parseObject(text);
    }

    public List<Id> ids(Access access, int limit) {
        return sql("select id from calendar_object where " + visibleTo(access) + " order by id limit :limit", access)
                .param("limit", limit)
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    /** Whether an event that does not exist for the user has this uid. */
    public boolean hasUnseen(Access access, String uid) {
        return !access.ownsAccount()
                && sql(
                                "select exists (select from calendar_object where %s and uid = :uid and not (%s))"
                                        .formatted(BY_UID, visibleTo(access)),
                                access)
                        .param("uid", uid)
                        .query(Boolean.class)
                        .single();
    }

    /** An event that may not stand beside this one: the same uid, unless both are distinct single instances. */
    public Optional<Id> clashWith(Id accountId, StoredEvent event) {
        return sql(
                        "select id from calendar_object where " + BY_UID + " and uid = :uid"
                                + " and (:recurrenceId = '' or recurrence_id in ('', :recurrenceId))"
                                + " order by recurrence_id limit 1",
                        accountId,
                        event.kind())
                .param("uid", event.uid())
                .param("recurrenceId", event.recurrenceId().orElse(""))
                .query((row, n) -> new Id(row.getString(1)))
                .optional();
    }

    public Set<Privacy> privaciesIn(Id accountId, Id collectionId) {
        return sql(
                        "select distinct privacy from calendar_object"
                                + " where account_id = :account and collection_ids @> array[:collection]::text[]",
                        accountId)
                .param("collection", collectionId.value())
                .query((row, n) -> Privacy.of(row.getString(1)))
                .set();
    }

    /** For another table's statement: whether the account that one expression gives has the uid that the other does. */
    public static String hasUid(String account, String uid) {
        return "exists (select from calendar_object where %s and uid = %s)".formatted(Lead.UID.ofAccount(account), uid);
    }
}
