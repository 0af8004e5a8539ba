package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;

/** Looks up the zones of one series. A TZID means the same zone throughout it. */
final class SeriesZones {
    private static final String UNLIKE = "is like no IANA zone, so its times were converted to UTC";

    private final CalendarContext calendar;
    private final Map<String, Zone> matched;
    private final Report report;

    SeriesZones(CalendarContext calendar, Report report) {
        this(calendar, new HashMap<>(), report);
    }

    private SeriesZones(CalendarContext calendar, Map<String, Zone> matched, Report report) {
        this.calendar = calendar;
        this.matched = matched;
        this.report = report;
    }

    /** For a part of the series that is in another VCALENDAR, which may give a TZID another meaning. */
    SeriesZones in(CalendarContext other) {
        return other == calendar ? this : new SeriesZones(other, report);
    }

    Optional<Zone> zoneOfDay(LocalDateTime utc) {
        return calendar.zoneOfDay(utc);
    }

    private Optional<Zone> defaultZone() {
        return calendar.defaultZone();
    }

    Moment resolve(DateValue value) {
        return resolve(value, value.local().getYear());
    }

    /** @param lastYear up to when a zone that stands in for a VTIMEZONE should agree with it */
    Moment resolve(DateValue value, int lastYear) {
        String tzid = value.tzid() != null
                ? value.tzid()
                : calendar.customDefaultZone().orElse(null);
        if (value.form() != DateValue.Form.LOCAL) {
            return new Moment(value.local(), value.isDate() ? null : Zone.UTC, value);
        }
        if (tzid == null) {
            defaultZone()
                    .ifPresent(zone -> report.repair(
                            value.line(), "A time without a zone was put in the calendar's zone, " + zone.id()));
            return new Moment(value.local(), defaultZone().orElse(null), value);
        }
        Optional<Zone> known = Optional.ofNullable(matched.get(tzid))
                .or(() -> ZoneNames.certain(tzid).filter(zone -> !isRedefined(tzid, zone, value.local())));
        if (known.isPresent()) {
            noteSummer(value, tzid, known.get());
            return new Moment(value.local(), known.get(), value);
        }
        return calendar.matcher(tzid)
                .map(matcher -> defined(value, tzid, matcher, lastYear))
                .orElseGet(() -> undefined(value, tzid));
    }

    /** People say EST and MST all year. With a definition, the file has said which it means. */
    private void noteSummer(DateValue value, String tzid, Zone zone) {
        if (zone.id().matches("[EM]ST") && calendar.matcher(tzid).isEmpty()) {
            repair(
                    value,
                    tzid,
                    "has no valid definition, so it was read as " + zone.id() + ", without daylight saving");
        }
    }

    private boolean isRedefined(String tzid, Zone zone, LocalDateTime time) {
        return ZoneNames.isAmbiguous(zone)
                && calendar.matcher(tzid)
                        .filter(matcher -> Stream.of(time.withMonth(1), time.withMonth(7))
                                .anyMatch(probe ->
                                        !matcher.definition().toInstant(probe).equals(zone.toInstant(probe))))
                        .isPresent();
    }

    private Moment defined(DateValue value, String tzid, ZoneMatcher matcher, int lastYear) {
        ZoneMatcher.Match match = matcher.match(value.local(), lastYear).orElse(null);
        if (match == null) {
            repair(value, tzid, UNLIKE);
            return new Moment(Zone.UTC.toLocal(matcher.definition().toInstant(value.local())), Zone.UTC, value);
        }
        repair(
                value,
                tzid,
                "was read as " + match.zone().id() + (match.exact() ? "" : ", which differs from it on some dates"));
        matched.put(tzid, match.zone());
        return new Moment(value.local(), match.zone(), value);
    }

    private Moment undefined(DateValue value, String tzid) {
        Integer offset = ZoneNames.offset(tzid).orElse(null);
        Optional<Zone> guess = offset != null
                ? ZoneNames.ofOffset(offset, value.local())
                : ZoneNames.likely(tzid).stream().findFirst().or(this::defaultZone);
        if (offset != null && guess.isEmpty()) {
            repair(value, tzid, UNLIKE);
            return new Moment(DateTimes.clamp(value.local().minusSeconds(offset)), Zone.UTC, value);
        }
        repair(
                value,
                tzid,
                "has no valid definition, so "
                        + guess.map(zone -> "it was read as " + zone.id()).orElse("its times were left floating"));
        guess.ifPresent(zone -> matched.put(tzid, zone));
        return new Moment(value.local(), guess.orElse(null), value);
    }

    private void repair(DateValue value, String tzid, String outcome) {
        report.repair(value.line(), "The time zone " + Report.quote(tzid) + ' ' + outcome);
    }
}
