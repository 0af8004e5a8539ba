package org.kalends.itip;

import java.util.Set;

/** The JSCalendar properties and values that scheduling turns on. */
final class Names {
    static final String ORGANIZER = "organizerCalendarAddress";
    static final String ADDRESS = "calendarAddress";
    static final String ANSWER = "participationStatus";
    static final String SCHEDULE_SEQUENCE = "scheduleSequence";
    static final String SCHEDULE_UPDATED = "scheduleUpdated";
    static final String SEQUENCE = "sequence";
    static final String UPDATED = "updated";
    static final String START = "start";
    static final String RULE = "recurrenceRule";
    static final String RECURRENCE_ID = "recurrenceId";
    static final String RECURRENCE_ZONE = "recurrenceIdTimeZone";
    static final String EXCLUDED = "excluded";

    static final String SENT_BY = "sentBy";
    static final String MEMBER_OF = "memberOf";

    static final String CANCELLED = "cancelled";
    static final String NEEDS_ACTION = "needs-action";
    static final String ACCEPTED = "accepted";
    static final String DECLINED = "declined";

    /** What says when an event happens, or a task is to be done. */
    static final Set<String> TIMING =
            Set.of(START, "due", "duration", "timeZone", "endTimeZone", "showWithoutTime", RULE);

    private Names() {}

    static boolean isRevision(String name) {
        return name.equals(SEQUENCE) || name.equals(UPDATED);
    }
}
