package org.kalends.jscalendar.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class AlertsTest {
    private static final String TIME = "2027-03-01T09:00:00Z";

    private static ObjectNode json(String text) {
        return Json.parseObject(text.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'alerts': {'a': {}}}                                                        | /alerts/a/acknowledged
            {'alerts': {'a': {'acknowledged': '2020-01-01T00:00:00Z'}}}                  | /alerts/a/acknowledged
            {'useDefaultAlerts': true}                                                   | /alerts/a/acknowledged
            {'alerts': {'a': {}}, 'recurrenceOverrides': {'d': {'alerts/a/action': 'x'}}} | /alerts/a/acknowledged
            {'alerts': {'a': {}}, 'recurrenceOverrides': {'d': {'alerts': {'a': {}}}}}   | /recurrenceOverrides/d/alerts/a/acknowledged
            {'alerts': {}, 'recurrenceOverrides': {'d': {'alerts/a': {}}}}               | /recurrenceOverrides/d/alerts~1a/acknowledged
            {'alerts': {'a': {}}, 'recurrenceOverrides': {'d': {'alerts/a/acknowledged': null}}} | /recurrenceOverrides/d/alerts~1a~1acknowledged
            {'useDefaultAlerts': true, 'recurrenceOverrides': {'d': {'alerts': null}}}   | /recurrenceOverrides/d/alerts/a/acknowledged
            """)
    void anAlertIsAcknowledgedWhereTheOccurrenceTakesItFrom(String entry, String where) {
        ObjectNode result = Alerts.acknowledge(json(entry), "d", new Id("a"), Json.object(), Instant.parse(TIME));

        assertThat(result.at(where).asString()).isEqualTo(TIME);
        assertThat(result.toString()).containsOnlyOnce(TIME);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'alerts': {'b': {}}}
            {'alerts': {'a': {'acknowledged': '2030-01-01T00:00:00Z'}}}
            {'alerts': {'a': {}}, 'recurrenceOverrides': {'d': {'alerts/a': null}}}
            """)
    void anAlertThatHasGoneOrIsAcknowledgedFurtherStaysSo(String entry) {
        assertThat(Alerts.acknowledge(json(entry), "d", new Id("a"), Json.object(), Instant.parse(TIME)))
                .isEqualTo(json(entry));
    }
}
