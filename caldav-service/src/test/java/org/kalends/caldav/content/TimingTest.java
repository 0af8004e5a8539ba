package org.kalends.caldav.content;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class TimingTest {
    private static ObjectNode weekly(String end) {
        return Json.parseObject(
                ("{'@type': 'Event', 'start': '2027-03-01T09:00:00', 'recurrenceRule': {'frequency': 'weekly', " + end
                                + "}}")
                        .replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'count': 10 | 'until': '2027-03-20T00:00:00' | SHORTENED
            'count': 3 | 'until': '2027-03-20T00:00:00' | SAME
            'count': 2 | 'until': '2027-03-20T00:00:00' | MOVED
            'interval': 1 | 'count': 600 | SHORTENED
            'count': 600 | 'interval': 1 | MOVED
            'interval': 1 | 'byDay': [{'day': 'mo'}] | SAME
            'interval': 1 | 'byDay': [{'day': 'tu'}] | MOVED
            """)
    void rulesAreComparedByTheirDates(String shown, String written, Timing expected) {
        assertThat(Timing.of(weekly(shown), weekly(written))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"Europe/London, MOVED", "Africa/Abidjan, SAME"})
    void aZoneIsComparedByEveryDate(String zone, Timing expected) {
        assertThat(Timing.of(
                        weekly("'count': 20").put("timeZone", "Etc/UTC"),
                        weekly("'count': 20").put("timeZone", zone)))
                .isEqualTo(expected);
    }
}
