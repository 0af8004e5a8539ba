package org.kalends.process.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The short form of the fault suite, which every build runs. */
class FaultsIT {
    private static Findings findings;

    @BeforeAll
    static void run() throws Exception {
        findings = ShortScenario.run("short");
    }

    @ParameterizedTest(name = "{0}")
    @EnumSource
    void verdict(Promise promise) {
        assertThat(findings.of(promise))
                .as("breaches of %s with seed %d", promise, Trial.SEED)
                .isEmpty();
    }
}
