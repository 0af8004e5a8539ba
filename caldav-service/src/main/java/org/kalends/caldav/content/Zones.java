package org.kalends.caldav.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.kalends.caldav.xml.Names.caldav;

import java.time.Clock;
import org.kalends.caldav.http.DavError;
import org.kalends.icalendar.InvalidResourceException;
import org.kalends.icalendar.ResourceReader;
import org.kalends.jscalendar.time.Zone;

/** Reads the time zone of a calendar or of a query. */
public final class Zones {
    private Zones() {}

    public static Zone parse(String calendar, Clock clock) {
        try {
            return ResourceReader.zone(
                    calendar.strip().getBytes(UTF_8),
                    Zone.UTC.toLocal(clock.instant()).getYear());
        } catch (InvalidResourceException e) {
            throw DavError.forbidden(caldav("valid-calendar-data"), "The time zone is invalid. " + e.getMessage());
        }
    }
}
