package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class ForeignZonesTest {
    private static final LocalDateTime START = LocalDateTime.of(2027, 7, 5, 9, 0);
    private static final String EASTERN = """
            {"standard": [{"start": "2007-11-04T02:00:00", "offsetFrom": "-0400", "offsetTo": "-0500",
               "recurrenceRules": [{"frequency": "yearly", "byMonth": ["11"], "byDay": [{"day": "su", "nthOfPeriod": 1}]}]}],
             "daylight": [{"start": "2007-03-11T02:00:00", "offsetFrom": "-0500", "offsetTo": "-0400",
               "recurrenceRules": [{"frequency": "yearly", "byMonth": ["3"], "byDay": [{"day": "su", "nthOfPeriod": 2}]}]}]}
            """;

    private static Optional<String> resolve(String name, String definition) {
        return ForeignZones.resolve(name, (ObjectNode) Json.MAPPER.readTree(definition), START)
                .map(Zone::id);
    }

    @Test
    void aNameAloneIsEnough() {
        assertThat(ForeignZones.resolve("Tokyo Standard Time", null, START)).isEqualTo(Zone.of("Asia/Tokyo"));
        assertThat(ForeignZones.resolve("(UTC+09:00) Seoul", null, START)).isEqualTo(Zone.of("Asia/Seoul"));
        assertThat(ForeignZones.resolve("/ours", null, START)).isEmpty();
    }

    @Test
    void aDefinitionIsMatchedByItsOffsets() {
        assertThat(resolve("/ours", EASTERN)).contains("America/New_York");
    }

    @Test
    void anOffsetThatNoZoneHasGivesNone() {
        assertThat(resolve("London", EASTERN.replace("-0400", "-0417"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{\"standard\": 1, \"daylight\": {\"a\": []}, \"tzId\": {}}",
                "{\"standard\": [null, {\"offsetTo\": [], \"recurrenceRules\": [3], \"recurrenceOverrides\": [1]}]}",
                "{\"standard\": [{\"offsetTo\": \"+0117\", \"recurrenceRules\": [{\"frequency\": \"yearly\","
                        + " \"interval\": 2000000000, \"byMonth\": [99, {}], \"byDay\": [{\"day\": 1}]}]}]}"
            })
    void aMalformedDefinitionGivesNone(String definition) {
        assertThat(resolve("/ours", definition)).isEmpty();
    }
}
