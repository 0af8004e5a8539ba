package org.kalends.event.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadTest {
    private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

    @ParameterizedTest
    @CsvSource({
        ",    ,    false, ANY",
        ",    ,    true,  TERMS",
        "31,  ,    false, PERIOD",
        "31,  ,    true,  PERIOD",
        "400, ,    false, PERIOD",
        "400, ,    true,  TERMS",
        "31,  uid, true,  UID"
    })
    void aQueryStartsFromItsNarrowestIndex(Integer days, String uid, boolean hasTerms, Lead expected) {
        Candidates candidates = days == null
                ? Candidates.ALL
                : new Candidates(START, START.plus(Duration.ofDays(days)), Set.of(), uid, List.of());

        assertThat(Lead.of(candidates, hasTerms)).isEqualTo(expected);
    }
}
