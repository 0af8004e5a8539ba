package org.kalends.system.privacy;

import java.util.Map;
import java.util.Set;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.TestSystem;

/** For each test: an owner with a calendar, and a colleague to share it with. */
abstract class SharedCalendar {
    static final Set<Right> READER = Set.of(Right.READ_ITEMS);
    static final Set<Right> WRITER =
            Set.of(Right.READ_ITEMS, Right.WRITE_ALL, Right.WRITE_OWN, Right.UPDATE_PRIVATE, Right.RSVP);
    static final String WEEKLY = "'recurrenceRule': {'frequency': 'weekly'}";
    static final String SECOND_DATE = "2027-03-08T09:00:00";

    final TestSystem system = TestSystem.shared();
    final Seat owner = Seat.own(system.newUser());
    final Seat sharee = newColleague();
    final String calendar = owner.newCalendar();

    final Seat newColleague() {
        return new Seat(system.newUser(), owner.accountId());
    }

    static Set<Right> reading(Right further) {
        return Set.of(Right.READ_ITEMS, further);
    }

    void grant(Set<Right> rights) {
        owner.share(calendar, Map.of(sharee.user().id(), rights));
    }

    static String guest(Seat seat) {
        return "{'calendarAddress': 'mailto:%s'}".formatted(seat.user().email());
    }

    static String host(Seat seat) {
        return "{'calendarAddress': 'mailto:%s', 'roles': {'owner': true}}"
                .formatted(seat.user().email());
    }

    static String alerts(String offset) {
        return "{'a': {'trigger': {'@type': 'OffsetTrigger', 'offset': '%s'}}}".formatted(offset);
    }

    static String secondOccurrence(String id) {
        return id + "_20270308T090000";
    }
}
