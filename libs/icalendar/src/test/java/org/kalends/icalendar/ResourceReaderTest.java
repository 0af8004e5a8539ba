package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class ResourceReaderTest {
    private static final String START = "DTSTART:20270104T090000Z";

    private static List<ObjectNode> convert(byte[] body) {
        return ResourceReader.convert(ResourceReader.parse(body), body.length);
    }

    private static List<ObjectNode> convert(String component) {
        return convert(Ics.calendar(component).getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RRULE:FREQ=FORTNIGHTLY             | the RRULE is invalid
            RRULE:FREQ=MONTHLY;BYMONTHDAY=40   | the RRULE is invalid
            RRULE:FREQ=DAILY;UNTIL=soon        | the RRULE is invalid
            RRULE:FREQ=DAILY;CUONT=3           | the RRULE has the unknown part "CUONT"
            DTEND:noon                         | the DTEND is invalid
            DTEND:20270104T080000Z             | the DTEND is before the DTSTART
            DURATION:long                      | the DURATION is invalid
            """)
    void aLineThatWouldLeaveOtherTimesIsRefusedByItsNumber(String line, String reason) {
        assertThatThrownBy(() -> convert(Ics.vevent(START, line)))
                .isInstanceOf(InvalidResourceException.class)
                .hasMessage("Line 5: " + reason);
    }

    @Test
    void anInvalidRuleOfATaskIsRefusedToo() {
        assertThatThrownBy(() -> convert(Ics.vevent(START, "RRULE:FREQ=OFTEN").replace("VEVENT", "VTODO")))
                .hasMessage("Line 5: the RRULE is invalid");
    }

    @ParameterizedTest
    @ValueSource(strings = {"RRULE:FREQ=DAILY;X-NAME=a", "RRULE:", "DTEND:20270104T090000Z", "PRIORITY:high"})
    void aFaultThatLeavesTheTimesAloneIsTaken(String line) {
        assertThat(convert(Ics.vevent(START, line))).hasSize(1);
    }

    @Test
    void anEventThatWasImportedWithInvalidTimesCanBeWrittenBack() {
        ObjectNode imported = Ics.event(START, "DTEND:noon", "RRULE:FREQ=FORTNIGHTLY");
        assertThat(convert(ResourceWriter.bytes(
                        ResourceWriter.write(List.of(imported)).calendar(null))))
                .hasSize(1);
    }
}
