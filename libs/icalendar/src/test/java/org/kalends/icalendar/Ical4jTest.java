package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.Period;
import net.fortuna.ical4j.model.component.VEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** ical4j reads what we write, with its own parser, recurrence and time zones. */
class Ical4jTest {
    private static Calendar parse(String file) throws Exception {
        return new CalendarBuilder().build(new StringReader(file));
    }

    private static LocalDateTime utc(Temporal time) {
        if (time instanceof LocalDate day) {
            return day.atStartOfDay();
        }
        return time instanceof LocalDateTime floating
                ? floating
                : LocalDateTime.ofInstant(Instant.from(time), ZoneOffset.UTC);
    }

    /** The instances of one series, in UTC, of which those that are changed replace those of the rule. */
    private static List<String> times(Calendar calendar) {
        Map<LocalDateTime, Period<Temporal>> instances = new HashMap<>();
        for (VEvent event : calendar.<VEvent>getComponents("VEVENT")) {
            Temporal start = event.getDateTimeStart().getDate();
            Period<Temporal> window = new Period<>(start.minus(2, ChronoUnit.DAYS), start.plus(3, ChronoUnit.YEARS));
            for (Period<Temporal> period : event.calculateRecurrenceSet(window)) {
                instances.put(
                        utc(
                                event.getRecurrenceId() == null
                                        ? period.getStart()
                                        : event.getRecurrenceId().getDate()),
                        period);
            }
        }
        return instances.values().stream()
                .map(period -> utc(period.getStart()) + "/"
                        + utc(period.getEnd())
                                .toString()
                                .replace(utc(period.getStart()).toLocalDate() + "T", ""))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'timeZone':'Europe/Berlin','recurrenceRule':{'frequency':'weekly','until':'2027-11-01T09:00:00'}",
                "'timeZone':'America/Santiago','recurrenceRule':{'frequency':'daily','count':400}",
                "'timeZone':'Australia/Lord_Howe','recurrenceRule':{'frequency':'monthly','byDay':[{'day':'su','nthOfPeriod':1}],'count':14}",
                "'timeZone':'Etc/UTC','recurrenceRule':{'frequency':'yearly','byMonthDay':[4,20],'count':4}",
                "'timeZone':'Asia/Kolkata','endTimeZone':'America/New_York'",
                "'recurrenceRule':{'frequency':'weekly','byDay':[{'day':'we'}],'count':3}",
                "'start':'2027-01-04T00:00:00','showWithoutTime':true,'duration':'P2D','recurrenceRule':{'frequency':'monthly','until':'2027-06-04T00:00:00'}",
                "'timeZone':'Europe/Athens','recurrenceRule':{'frequency':'monthly','count':12},'recurrenceOverrides':{'2027-02-04T09:00:00':{'excluded':true},"
                        + "'2027-05-04T09:00:00':{'start':'2027-05-05T12:00:00'},'2027-07-07T07:00:00':{},'2027-08-08T08:00:00':{'duration':'PT3H'}}"
            })
    void itFindsTheSameTimes(String members) throws Exception {
        ObjectNode event = Written.event("'duration':'PT1H'").setAll(Written.json(members));
        assertThat(times(parse(Written.file(event)))).isEqualTo(Ics.times(event, "2027-01-01", "2030-01-01"));
    }

    @Test
    void itFindsOurSampleValidAndItsTextUnchanged() throws Exception {
        ParsedCalendar sample = Ics.read(Ics.sample());
        Calendar calendar = parse(Written.file(sample.group(), Ics.events(sample)));
        // It does not know the conversion draft's JSID yet.
        assertThat(calendar.validate().getEntries())
                .allMatch(entry -> entry.getContext().equals("JSID"));
        assertThat(calendar.<VEvent>getComponents("VEVENT"))
                .map(event -> event.getSummary().getValue())
                .containsAll(Ics.events(sample).stream()
                        .map(event -> event.path("title").asString())
                        .toList());
    }

    @Test
    void itFindsTheSameStartsInEveryPublicFileThatWeWriteAgain() throws Exception {
        Map<String, String> failures = new TreeMap<>();
        for (Path path : CorpusRoundTripTest.files()) {
            List<ObjectNode> events =
                    Ics.events(Ics.read(Ics.bytes(path))).stream().limit(20).toList();
            try {
                Calendar calendar = parse(Written.file(Json.object(), events));
                assertThat(calendar.<VEvent>getComponents("VEVENT"))
                        .map(event -> utc(event.getDateTimeStart().getDate()).toInstant(ZoneOffset.UTC))
                        .containsAll(events.stream()
                                .map(event -> Series.of(event).base().utcStart(Zone.UTC))
                                .toList());
            } catch (Exception | AssertionError e) {
                // What was kept unconverted is written as it came, so a value that it refused then it refuses still.
                if (e instanceof AssertionError || isReadable(path)) {
                    failures.put(path.getFileName().toString(), e.toString());
                }
            }
        }
        assertThat(failures).isEmpty();
    }

    private static boolean isReadable(Path path) {
        try {
            parse(new String(Ics.bytes(path), UTF_8));
            return true;
        } catch (Exception e) {
            return false;
        }
    }
}
