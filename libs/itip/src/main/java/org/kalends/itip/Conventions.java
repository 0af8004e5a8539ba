package org.kalends.itip;

import static org.kalends.itip.Names.ANSWER;
import static org.kalends.itip.Names.NEEDS_ACTION;

import java.util.Optional;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Participants;
import tools.jackson.databind.node.ObjectNode;

/** What other programs expect a message to spell out. */
public final class Conventions {
    private Conventions() {}

    /** A REQUEST has each guest's PARTSTAT (RFC 5546 section 2.1.1). It is changed in place. */
    public static ObjectNode spellOut(ObjectNode message) {
        if (ItipMethod.of(message).equals(Optional.of(ItipMethod.REQUEST))) {

            Optional<CalendarAddress> organizer = Authority.organizer(message);
            Participants.everywhere(message).values().stream()
                    .filter(each -> !each.has(ANSWER)
                            && Participants.address(each).isPresent()
                            && !Participants.address(each).equals(organizer))
                    .forEach(each -> ((ObjectNode) each).put(ANSWER, NEEDS_ACTION));
        }
        return message;
    }
}
