package org.kalends.event.scheduling;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.itip.Authority;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds principals by their calendar addresses, aliases included. */
@Component
final class AddressBook {
    private final JdbcClient jdbc;
    private final DirectoryReader directory;

    AddressBook(JdbcClient jdbc, DirectoryReader directory) {
        this.jdbc = jdbc;
        this.directory = directory;
    }

    /** Leaves out the addresses that are not ours. */
    Map<CalendarAddress, User> find(Collection<CalendarAddress> addresses) {
        Set<Id> ids = jdbc.sql("select principal_id from principal_address where address = any(?)")
                .param(addresses.stream().map(CalendarAddress::normalized).toArray(String[]::new))
                .query((row, n) -> new Id(row.getString(1)))
                .set();
        Map<CalendarAddress, User> found = new HashMap<>();
        if (!ids.isEmpty()) {
            directory.users(ids).forEach(user -> user.addresses().forEach(address -> found.put(address, user)));
        }
        found.keySet().retainAll(Set.copyOf(addresses));
        return found;
    }

    /** A user of this server has delegates, whose rights are checked, so no SENT-BY in a mail speaks for one. */
    boolean isUsurped(CalendarAddress address, Sender sender) {
        return !new Authority(sender).holds(address) && !find(List.of(address)).isEmpty();
    }

    /** Those who can be invited, through any depth of groups, by name. */
    List<User> members(User group) {
        Set<Id> ids = jdbc.sql("""
                with recursive below (id) as (
                    select member_id from group_member where group_id = ?
                    union select member_id from below join group_member on group_id = id)
                select id from below""")
                .param(group.id().value())
                .query((row, n) -> new Id(row.getString(1)))
                .set();
        return directory.users(ids).stream()
                .filter(user -> !user.isGroup()
                        && !user.principal().disabled()
                        && !user.addresses().isEmpty())
                .sorted(Comparator.comparing((User user) -> user.principal().name())
                        .thenComparing(User::id))
                .toList();
    }
}
