package org.kalends.jscalendar.time;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.util.BasicTimeZone;
import com.ibm.icu.util.BasicTimeZone.LocalOption;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.TimeZoneTransition;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZoneTest {
    @ParameterizedTest
    @CsvSource({
        "America/Los_Angeles, 2020-11-01T01:30:00, 2020-11-01T08:30:00Z",
        "Australia/Melbourne, 2020-10-04T02:30:00, 2020-10-03T16:30:00Z",
        "Pacific/Apia, 2011-12-30T12:00:00, 2011-12-30T22:00:00Z"
    })
    void skippedAndRepeatedTimesUseTheOffsetFromBefore(String zone, LocalDateTime local, Instant expected) {
        assertThat(Zone.of(zone).orElseThrow().toInstant(local)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "EST", "Etc/GMT+1", "US/Eastern", "Europe/Kyiv", "Europe/Kiev", "America/Coyhaique"})
    void knowsIanaZonesAndLinks(String name) {
        assertThat(Zone.of(name).map(Zone::id)).contains(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "PST", "IST", "SystemV/EST5", "GMT+1", "europe/berlin", "Etc/Unknown", "+01:00"})
    void knowsNoOtherNames(String name) {
        assertThat(Zone.of(name)).isEmpty();
    }

    @Test
    void windowsNamesGiveCurrentIanaNames() {
        assertThat(Zone.ofWindowsName("Pacific Standard Time")).isEqualTo(Zone.of("America/Los_Angeles"));
        assertThat(Zone.ofWindowsName("India Standard Time")).isEqualTo(Zone.of("Asia/Kolkata"));
        assertThat(Zone.ofWindowsName("Nowhere Time")).isEmpty();
    }

    @Test
    void everyZoneAgreesWithIcuAroundItsTransitionsInAnyYear() {
        Random random = new Random(1);
        for (Zone zone : Zone.all()) {
            BasicTimeZone icu = (BasicTimeZone) TimeZone.getTimeZone(zone.id());
            for (int i = 0; i < 60; i++) {
                int year = i % 3 == 0 ? random.nextInt(1, 9999) : random.nextInt(1880, 2110);
                long near = DateTimes.toSeconds(LocalDateTime.of(year, random.nextInt(1, 13), 1, 0, 0));
                TimeZoneTransition next = icu.getNextTransition(near * 1000, false);
                long second = (next == null ? near : next.getTime() / 1000) + random.nextInt(-4, 5) * 1800L;
                assertAgrees(zone, icu, Instant.ofEpochSecond(second));
            }
        }
    }

    private static void assertAgrees(Zone zone, BasicTimeZone icu, Instant instant) {
        assertThat(zone.offsetSeconds(instant) * 1000)
                .as("%s at %s", zone, instant)
                .isEqualTo(icu.getOffset(instant.toEpochMilli()));
        LocalDateTime local = zone.toLocal(instant).minusMinutes(30);
        long millis = DateTimes.toSeconds(local) * 1000;
        int[] offsets = new int[2];
        icu.getOffsetFromLocal(millis, LocalOption.FORMER, LocalOption.FORMER, offsets);
        Instant converted = zone.toInstant(local);
        assertThat(converted.toEpochMilli()).as("%s at %s", zone, local).isEqualTo(millis - offsets[0] - offsets[1]);
        assertThat(local).isBetween(zone.earliestLocal(converted), zone.latestLocal(converted));
    }
}
