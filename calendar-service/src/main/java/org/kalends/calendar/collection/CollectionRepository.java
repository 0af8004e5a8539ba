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
}
