package org.kalends.jscalendar.validation;

/** The Event type (JSCalendar section 4.1). */
final class EventSchema {
    static final ObjectType EVENT = CommonSchema.calendarObject(
                    "Event",
                    CommonSchema.participant()
                            .refuse("is only for the participants of a task", "progress", "percentComplete"))
            .mandatory("start", Types.LOCAL_DATE_TIME)
            .optional("duration", Types.DURATION, "PT0S")
            .optional("endTimeZone", Types.TIME_ZONE)
            .optional("status", Form.extensible("confirmed", "cancelled", "tentative"), "confirmed")
            .needs("timeZone", "endTimeZone");

    private EventSchema() {}
}
