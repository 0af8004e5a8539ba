package org.kalends.jscalendar.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarDurationTest {
    private static final Zone BERLIN = Zone.of("Europe/Berlin").orElseThrow();

    private static CalendarDuration of(String text) {
        return CalendarDuration.parseSigned(text).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "P0D, PT0S",
        "P1W2D, P9D",
        "PT3605S, PT1H0M5S",
        "+PT90M, PT1H30M",
        "-P1DT24H, -P1DT24H",
        "P1WT1S, P7DT1S"
    })
    void isWrittenInTheGrammar(String text, String written) {
        assertThat(of(text)).hasToString(written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "P", "PT", "P1DT", "PT1H5S", "P1M", "P1Y", "PT1.5S", "pt1h", "-PT1H", "P1D1W", "PT1H\n"})
    void refusesWhatTheGrammarDoesNotProduce(String text) {
        assertThat(CalendarDuration.parse(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2025-03-29T12:00:00, P1D, 2025-03-30T10:00:00Z",
        "2025-03-29T12:00:00, PT24H, 2025-03-30T11:00:00Z",
        "2025-03-29T01:30:00, P1DT2H, 2025-03-30T02:30:00Z",
        "2025-03-30T12:00:00, -P1D, 2025-03-29T11:00:00Z",
        "2025-03-31T04:00:00, -P1DT3H, 2025-03-30T00:00:00Z"
    })
    void daysAreNominalAndHoursExact(LocalDateTime start, String duration, Instant end) {
        assertThat(of(duration).addTo(start, BERLIN)).isEqualTo(end);
    }

    @Test
    void anAbsurdLengthDoesNotOverflow() {
        String many = "9".repeat(50);
        assertThat(of("P" + many + "WT" + many + "H").addTo(DateTimes.MAX, BERLIN))
                .isAfter(BERLIN.toInstant(DateTimes.MAX));
    }

    @Test
    void addingTheDurationBetweenTwoTimesGivesTheSecond() {
        Random random = new Random(2);
        for (int i = 0; i < 5000; i++) {
            LocalDateTime start =
                    LocalDateTime.of(2025, i % 2 == 0 ? 3 : 10, 24, 0, 0).plusMinutes(30L * random.nextInt(400));
            Instant end = BERLIN.toInstant(start).plusSeconds(900L * random.nextInt(-10, 400));
            assertThat(of(CalendarDuration.between(start, BERLIN, end).toString())
                            .addTo(start, BERLIN))
                    .isEqualTo(end);
        }
    }
}
