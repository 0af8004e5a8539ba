package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jscalendar.time.Zone;

class ZoneWriterTest {
    private static Instant startOf(int year) {
        return LocalDateTime.of(year, 1, 1, 0, 0).toInstant(ZoneOffset.UTC);
    }

    /** ZoneDefinition expands the rules with ical4j, and so shares no code with the writer. */
    @ParameterizedTest
    @ValueSource(ints = {1890, 2027})
    void everyZoneHasIcusOffsetsOnBothSidesOfEveryChange(int firstYear) {
        Set<String> seen = new HashSet<>();
        for (Zone zone : Zone.all()) {
            Component written = ZoneWriter.write(zone, "Z", firstYear);
            List<Instant> probes = new ArrayList<>(List.of(startOf(firstYear), startOf(2400)));
            if (seen.add(written.content())) {
                zone.transitions(startOf(firstYear), startOf(firstYear < 2000 ? 2027 : 2095))
                        .forEach(change -> probes.addAll(List.of(change.at().minusSeconds(1), change.at())));
            }
            ZoneDefinition definition = ZoneDefinition.of(written, () -> {}).orElseThrow();
            assertThat(probes)
                    .as(zone.id())
                    .allMatch(at -> definition.offsetAt(at.getEpochSecond()) == zone.offsetSeconds(at));
        }
    }

    @Test
    void aZoneOfTodayIsTwoRules() {
        assertThat(Written.lines(Written.file(Written.event("'timeZone':'America/New_York'"))))
                .containsSequence(
                        "BEGIN:VTIMEZONE",
                        "TZID:America/New_York",
                        "BEGIN:DAYLIGHT",
                        "DTSTART:20260308T020000",
                        "TZOFFSETFROM:-0500",
                        "TZOFFSETTO:-0400",
                        "RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=2SU",
                        "END:DAYLIGHT",
                        "BEGIN:STANDARD",
                        "DTSTART:20261101T020000",
                        "TZOFFSETFROM:-0400",
                        "TZOFFSETTO:-0500",
                        "RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=1SU",
                        "END:STANDARD",
                        "END:VTIMEZONE");
    }
}
