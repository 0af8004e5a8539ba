package org.kalends.gateway.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class StreamSettingsTest {
    private final StreamSettings settings = new StreamSettings(64, 10_000, Duration.ZERO, Duration.ofMinutes(1));
    private final StandardEnvironment environment = new StandardEnvironment();

    @Test
    void theDefaultTotalGivesWayToASmallHeap() {
        assertThat(settings.maxTotalIn(270_000_000, environment)).isEqualTo(3_000);
    }

    @Test
    void aLargeHeapDoesNotRaiseIt() {
        assertThat(settings.maxTotalIn(9_000_000_000L, environment)).isEqualTo(10_000);
    }

    @Test
    void aTotalThatIsSetHoldsInAnyHeap() {
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment
                .getPropertySources()
                .replace(name, new SystemEnvironmentPropertySource(name, Map.of("KALENDS_STREAMS_MAX_TOTAL", "10000")));

        assertThat(settings.maxTotalIn(270_000_000, environment)).isEqualTo(10_000);
    }
}
