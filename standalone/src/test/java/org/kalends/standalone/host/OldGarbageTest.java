package org.kalends.standalone.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OldGarbageTest {

    @ParameterizedTest
    @CsvSource({"190, 0, false", "193, 0, true", "193, 140, true", "490, 400, false", "501, 400, true"})
    void aCollectionIsDueOnlyPastTheFirstSizeAndAQuarterMoreThanWasLive(long used, long live, boolean isDue) {
        assertThat(OldGarbage.isDue(used, live, 192)).isEqualTo(isDue);
    }
}
