package org.kalends.jscalendar.recurrence;

import java.util.Map;

/** The public vectors that we do not follow, by rule and start, each with the sentence of JSCalendar that decides. */
final class Overruled {
    private static final String CALENDAR_YEAR = "yearly: every second from midnight on the first day of a year"
            + " (inclusive) to midnight the first day of the following year (exclusive).";
    private static final String IMPLIED_WEEKDAY = "If there is a byWeekNo property and no byMonthDay or byDay"
            + " properties, add a byDay property with the sole value being the day of the week of the initial date-time.";
    private static final String INVALID_YEAR_DAY =
            "byYearDay: If the date-time is not valid [...], it is always eliminated by this property.";

    /** These are checked against the algorithm as written instead. */
    static final Map<String, String> VECTORS = Map.of(
            "FREQ=YEARLY;BYWEEKNO=53;BYDAY=TU,SA;INTERVAL=6;UNTIL=20170101T000000Z 20100102T000000", CALENDAR_YEAR,
            "FREQ=YEARLY;BYWEEKNO=53;BYDAY=TU,SA;INTERVAL=5;UNTIL=20170101T000000Z 20100102T000000", CALENDAR_YEAR,
            "FREQ=YEARLY;BYWEEKNO=1;BYDAY=MO,TU;INTERVAL=3;UNTIL=20320101 20241231", CALENDAR_YEAR,
            "FREQ=YEARLY;BYWEEKNO=1,2 20130101T000000", IMPLIED_WEEKDAY,
            "RSCALE=GREGORIAN;FREQ=YEARLY;BYYEARDAY=366;SKIP=FORWARD;COUNT=9 20121231T120000", INVALID_YEAR_DAY,
            "RSCALE=GREGORIAN;FREQ=YEARLY;BYYEARDAY=366;SKIP=BACKWARD;COUNT=9 20121231T120000", INVALID_YEAR_DAY,
            "RSCALE=GREGORIAN;FREQ=YEARLY;BYYEARDAY=-366;SKIP=FORWARD;COUNT=9 20120101T120000", INVALID_YEAR_DAY,
            "RSCALE=GREGORIAN;FREQ=YEARLY;BYYEARDAY=-366;SKIP=BACKWARD;COUNT=9 20120101T120000", INVALID_YEAR_DAY,
            // iCalendar ignores BYMINUTE on a date, but a JSCalendar start always has a time.
            "FREQ=DAILY;BYMINUTE=1,2,3,4;INTERVAL=2;COUNT=3 20241018",
                    "byMinute: The date-time has the given minute value.",
            // libical cannot expand this one, and lists no dates.
            "FREQ=YEARLY;BYMONTH=12;BYMONTHDAY=30;BYWEEKNO=1;UNTIL=20320101 20241230",
                    "Each date-time candidate is compared against all of the byX properties of the rule.");

    /** These must fail validation. */
    static final Map<String, String> INVALID = Map.of(
            "RSCALE=RUSSIAN;FREQ=YEARLY 20131025",
                    "This MUST be either a CLDR-registered calendar system name or a vendor-specific value.",
            "FREQ=MONTHLY 20140140T120000", "This is a String in the date-time format [RFC3339].");

    private Overruled() {}
}
