package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.assertJson;
import static org.kalends.icalendar.Ics.event;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PropertiesTest {
    private static final String START = "DTSTART:20270104T090000Z";
    private static final String ORGANIZER = "ORGANIZER;JSID=o:mailto:o@example.com";

    @Test
    void textIsUnescapedInOnePass() {
        assertThat(event(START, "SUMMARY:a\\\\\\nb\\Nc\\\\n\\, C:\\temp")
                        .path("title")
                        .asString())
                .isEqualTo("a\\\nb\nc\\n, C:\\temp");
    }

    @Test
    void quotedParametersKeepEveryValueAndBackslash() {
        ObjectNode event = event(
                START,
                ORGANIZER,
                "ATTENDEE;JSID=a;CN=\"CORP\\nina; ^'N^'\";MEMBER=\"mailto:x@example.com\",\"mailto:y@example.com\":a@example.com");
        assertThat(event.at("/participants/a/name").asString()).isEqualTo("CORP\\nina; \"N\"");
        assertThat(event.at("/participants/a/memberOf").propertyNames())
                .containsExactly("mailto:x@example.com", "mailto:y@example.com");
        assertThat(event.at("/participants/a/calendarAddress").asString()).isEqualTo("mailto:a@example.com");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PRIORITY:12",
                "PRIORITY:high",
                "COLOR:sparkly",
                "SEQUENCE:-1",
                "URL:nowhere",
                "GEO:here",
                "CREATED:yesterday",
                "EXDATE:never"
            })
    void anInvalidValueIsKeptAndReported(String line) {
        ParsedCalendar read = Ics.read(Ics.vevent(START, line));
        JsonNode kept = Ics.only(read).at("/iCalendar/properties/0");
        assertThat(kept.path(0).asString() + ':' + kept.path(3).asString()).isEqualToIgnoringCase(line);
        assertThat(read.repairs()).extracting(Repair::line).containsExactly(5);
    }

    @Test
    void anInvalidParameterDoesNotCostItsProperty() {
        ObjectNode event =
                event(START, ORGANIZER, "ATTENDEE;JSID=a;EMAIL=not an address;PARTSTAT=ACCEPTED:mailto:a@example.com");
        assertThat(event.at("/participants/a/participationStatus").asString()).isEqualTo("accepted");
        assertJson(
                event.at("/iCalendar/convertedProperties/participants~1a~1calendarAddress/parameters"),
                "{'email': 'not an address'}");
    }

    @Test
    void attendeesWithoutAnOrganizerAreKept() {
        assertJson(
                event(START, "ATTENDEE;CN=A:mailto:a@example.com").at("/iCalendar/properties"),
                "[['attendee', {'cn': 'A'}, 'cal-address', 'mailto:a@example.com']]");
    }

    @Test
    void anUnknownClassIsPrivate() {
        assertThat(event(START, "CLASS:X-BOARD").path("privacy").asString()).isEqualTo("private");
    }

    @Test
    void aUrlIsPercentEncoded() {
        assertThat(event(START, "URL:https://example.com/a b/ü%20%").findValuesAsString("href"))
                .containsExactly("https://example.com/a%20b/%C3%BC%20%25");
    }

    @Test
    void anAlarmThatDoesNothingIsNoAlert() {
        ObjectNode event =
                event(START, "BEGIN:VALARM", "ACTION:NONE", "TRIGGER;VALUE=DATE-TIME:19760401T005545Z", "END:VALARM");
        assertThat(event.has("alerts")).isFalse();
        assertThat(event.at("/iCalendar/components/0/0").asString()).isEqualTo("valarm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calendarIds:{}", "title:5", "title:\"\\\\u0000\"", "start/x:1", "mainLocationId:\"none\""})
    void anExtensionCannotSpoilItsEvent(String extension) {
        assertThat(event(START, "JSPROP;JSPTR=" + extension)
                        .at("/iCalendar/properties/0/0")
                        .asString())
                .isEqualTo("jsprop");
    }

    @Test
    void aMissingUidFollowsTheContentButNotTheTimeOfExport() {
        Function<String, String> uid = line -> Ics.only(Ics.read("BEGIN:VEVENT", START, line, "END:VEVENT"))
                .path("uid")
                .asString();
        assertThat(uid.apply("DTSTAMP:20260101T000000Z"))
                .isEqualTo(uid.apply("DTSTAMP:20270101T000000Z"))
                .isNotEqualTo(uid.apply("SUMMARY:Other"));
    }

    @Test
    void outlooksAllDayFlagHidesTheTime() {
        ObjectNode event = event(
                "DTSTART;TZID=Europe/Berlin:20270328T000000",
                "DTEND;TZID=Europe/Berlin:20270329T000000",
                "X-MICROSOFT-CDO-ALLDAYEVENT:TRUE");
        assertThat(event.path("showWithoutTime").asBoolean()).isTrue();
        assertThat(event.path("duration").asString()).isEqualTo("P1D");
    }
}
