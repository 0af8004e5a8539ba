package org.kalends.jscalendar.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateTimesTest {
    @ParameterizedTest
    @ValueSource(strings = {"0001-01-01T00:00:00", "2024-02-29T23:05:00", "9999-12-31T23:59:59"})
    void writesWhatItReads(String text) {
        assertThat(DateTimes.parseLocal(text).map(DateTimes::format)).contains(text);
        assertThat(DateTimes.parseUtc(text + "Z").map(DateTimes::format)).contains(text + "Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0000-01-01T00:00:00",
                "2025-02-29T00:00:00",
                "2025-01-01T24:00:00",
                "2025-01-01t00:00:00",
                "2025-01-01T00:00",
                "2025-01-01T00:00:00.0",
                "2025-01-01T00:00:00Z",
                "２025-01-01T00:00:00"
            })
    void refusesEveryOtherForm(String text) {
        assertThat(DateTimes.parseLocal(text)).isEmpty();
        assertThat(DateTimes.parseUtc(text + "Z")).isEmpty();
    }

    @Test
    void anInstantPastTheLastYearIsWrittenAsItsEnd() {
        assertThat(DateTimes.format(Instant.parse("+10000-01-01T05:00:00Z"))).isEqualTo("9999-12-31T23:59:59Z");
    }
}
