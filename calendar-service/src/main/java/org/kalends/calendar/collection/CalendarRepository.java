package org.kalends.calendar.collection;

import java.util.List;
import org.kalends.calendar.account.AccountRepository;
import org.springframework.data.jpa.repository.NativeQuery;

interface CalendarRepository extends AccountRepository<CalendarRow> {
    @NativeQuery("""
            select json_object_keys(property.value)
            from collection join collection_user on collection_id = collection.id and principal_id = account_id,
                 json_each(cast(collection_user.properties as json)) property
            where account_id = :accountId and property.key like 'defaultAlerts%' and json_typeof(property.value) = 'object'""")
    List<String> findDefaultAlertIds(String accountId);
}
