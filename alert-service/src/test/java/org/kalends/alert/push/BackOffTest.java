package org.kalends.alert.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackOffTest {
    @Test
    void pausesDoubleUpToFiveMinutes() {
        assertThat(IntStream.rangeClosed(1, BackOff.MAX_FAILURES)
                        .mapToLong(failures ->
                                BackOff.afterFailure(failures, Duration.ZERO, 0).toSeconds()))
                .containsExactly(2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 300L, 300L);
    }

    @Test
    void retryAfterCanOnlyLengthenAPause() {
        assertThat(BackOff.afterFailure(3, Duration.ofSeconds(1), 1)).hasSeconds(10);
        assertThat(BackOff.afterFailure(3, Duration.ofHours(1), 1)).hasHours(1);
    }

    @Test
    void statesStaySlowerWhileFailuresRemain() {
        assertThat(IntStream.of(5, 2, 1, 0)
                        .mapToLong(failures -> BackOff.betweenStates(failures, Duration.ofSeconds(1))
                                .toSeconds()))
                .containsExactly(30L, 4L, 2L, 1L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "120|120",
                "99999999999999999999999|86400",
                "-5|0",
                "soon|0",
                "Mon, 08 Mar 2027 09:02:00 GMT|120",
                "Mon, 08 Mar 2027 08:00:00 GMT|0",
                "Mon, 15 Mar 2027 09:00:00 GMT|86400"
            })
    void retryAfterIsReadInBothFormsAndBounded(String header, long seconds) {
        assertThat(BackOff.asked(header, Instant.parse("2027-03-08T09:00:00Z"))).hasSeconds(seconds);
    }
}
