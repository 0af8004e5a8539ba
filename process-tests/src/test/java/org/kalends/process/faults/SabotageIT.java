package org.kalends.process.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.process.cluster.Cluster;

/** Shows on demand that the short form fails on a system that is broken; see docs/reliability.md. */
@EnabledIfSystemProperty(named = "kalends.faults", matches = "sabotage")
class SabotageIT {
    @ParameterizedTest(name = "{0}")
    @EnumSource
    void theSuiteFindsADefectIn(Sabotage sabotage) throws Exception {
        Database database = new Database(Cluster.shared().postgres().superuser());
        sabotage.install(database);
        try {
            Findings findings = ShortScenario.run(
                    "broken-" + sabotage.name().toLowerCase(Locale.ROOT).replace('_', '-'));

            assertThat(findings.broken()).containsAll(sabotage.breaks());
        } finally {
            Sabotage.remove(database);
        }
    }
}
