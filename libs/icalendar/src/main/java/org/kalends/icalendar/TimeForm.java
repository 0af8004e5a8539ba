package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;

/**
 * How an object's times are written: as dates, floating, in UTC, or with a TZID.
 *
 * @param tzid empty for all but the last
 */
record TimeForm(boolean date, @Nullable Zone zone, String tzid) {
    static final TimeForm DATE = new TimeForm(true, null, "");

    /** @param tzids gives a zone's TZID, or nothing for times that are to be written in UTC */
    static TimeForm in(String zoneName, Function<Zone, String> tzids) {
        Zone zone = Zone.of(zoneName).orElse(null);
        return new TimeForm(false, zone, zone == null ? "" : tzids.apply(zone));
    }

    String format(LocalDateTime time) {
        String text = Escapes.time(DateTimes.format(time));
        if (date) {
            return text.substring(0, text.indexOf('T'));
        }
        return zone != null && tzid.isEmpty() ? text + 'Z' : text;
    }

    void add(Source source, String name, LocalDateTime time, String member) {
        source.add(name, format(time), member).with("VALUE", date ? "DATE" : "").with("TZID", tzid);
    }
}
