package org.kalends.scheduling.imip;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;

/** The accounts that a mail is for, each with the address that leads to it. */
final class Envelope {
    private final Map<Id, CalendarAddress> addressees = new LinkedHashMap<>();
    private final Map<Id, CalendarAddress> guests = new LinkedHashMap<>();

    /** One who is addressed both by name and through a group gets the mail once, by name. */
    void add(CalendarAddress address, Id account, List<Id> members) {
        addressees.put(account, address);
        if (members.isEmpty()) {
            guests.put(account, address);
        }
        members.forEach(member -> guests.putIfAbsent(member, address));
    }

    Map<Id, CalendarAddress> addressees() {
        return addressees;
    }

    /** An invitation to a group is for its members, but an answer is about an event in the group's own calendar. */
    Map<Id, CalendarAddress> recipientsOf(ItipMethod method) {
        return method.isFromOrganizer() ? guests : addressees;
    }
}
