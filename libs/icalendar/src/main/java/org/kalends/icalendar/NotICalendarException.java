package org.kalends.icalendar;

/** The file holds no iCalendar data at all. The message names the cause. */
public final class NotICalendarException extends Exception {
    private static final long serialVersionUID = 1L;

    NotICalendarException(String message) {
        super(message);
    }
}
