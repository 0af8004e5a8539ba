package org.kalends.calendar.collection;

import java.util.List;
import org.kalends.calendar.account.AccountRepository;
import org.springframework.data.jpa.repository.NativeQuery;

interface CalendarRepository extends AccountRepository<CalendarRow> {
    @NativeQuery(
            "select * from collection where kind = 'calendar' and id = any (cast(:ids as text[])) order by position")
    List<CalendarRow> findAmong(String[] ids);

    /** It loads no calendar, which might change before its account's lock is held. */
    @NativeQuery("select distinct account_id from collection where id = any (cast(:ids as text[]))")
    List<String> findAccountIds(String[] ids);
}
