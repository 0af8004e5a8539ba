package org.kalends.process.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The full form of the fault suite, which runs on demand; see docs/reliability.md. */
@EnabledIfSystemProperty(named = "kalends.faults", matches = "full")
class FullFaultsIT {
    private static Findings findings;

    @BeforeAll
    static void run() throws Exception {
        findings = FullScenario.run();
    }

    @ParameterizedTest(name = "{0}")
    @EnumSource
    void verdict(Promise promise) {
        assertThat(findings.of(promise))
                .as("breaches of %s with seed %d", promise, Trial.SEED)
                .isEmpty();
    }
}
