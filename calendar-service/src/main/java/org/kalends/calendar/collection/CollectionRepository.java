package org.kalends.calendar.collection;

import java.util.List;
import org.kalends.calendar.account.AccountRepository;
import org.springframework.data.jpa.repository.NativeQuery;

/** Calendars and task lists together. */
interface CollectionRepository extends AccountRepository<CollectionRow> {
    @NativeQuery("select * from collection where id = any (cast(:ids as text[])) order by position")
    List<CollectionRow> findAmong(String[] ids);

    /** It loads no collection, which might change before its account's lock is held. */
    @NativeQuery("select distinct account_id from collection where id = any (cast(:ids as text[]))")
    List<String> findAccountIds(String[] ids);

    @NativeQuery("""
            select * from collection where account_id = :accountId and segment = :segment
            union all select * from collection where id = :segment and (account_id = :accountId and segment is null) is true""")
    List<CollectionRow> findAt(String accountId, String segment);

    @NativeQuery("""
            select * from collection where id in (
                select collection_id from collection_grant where reveals and principal_id = any (cast(:holders as text[])))
            order by position""")
    List<CollectionRow> findSharedWith(String[] holders);
}
