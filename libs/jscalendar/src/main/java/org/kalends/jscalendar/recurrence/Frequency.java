package org.kalends.jscalendar.recurrence;

/** The period of a rule. */
enum Frequency {
    YEARLY,
    MONTHLY,
    WEEKLY,
    DAILY,
    HOURLY,
    MINUTELY,
    SECONDLY;

    /** The seconds of a period, or of a day if the period is longer. */
    int slotSeconds() {
        return switch (this) {
            case SECONDLY -> 1;
            case MINUTELY -> 60;
            case HOURLY -> 3600;
            default -> Days.SECONDS;
        };
    }
}
