package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulingReaderTest {
    private static final String SERIES =
            "UID:u\nORGANIZER:mailto:o@example.com\nDTSTART:20270301T090000Z\nRRULE:FREQ=WEEKLY";
    private static final String INSTANCE =
            "UID:u\nORGANIZER:mailto:o@example.com\nRECURRENCE-ID:20270308T090000Z\nDTSTART:20270309T090000Z";

    private static ParsedMessages read(String header, String fallback, String... events) throws NotICalendarException {
        return SchedulingReader.read(
                Arrays.stream(events)
                        .map(lines -> "BEGIN:VEVENT\n" + lines + "\nEND:VEVENT\n")
                        .collect(Collectors.joining("", "BEGIN:VCALENDAR\n" + header + "\n", "END:VCALENDAR\n"))
                        .getBytes(UTF_8),
                fallback);
    }

    @Test
    void onlyARequestIsMergedIntoASeries() throws NotICalendarException {
        assertThat(read("METHOD:REQUEST", null, SERIES, INSTANCE).messages())
                .singleElement()
                .satisfies(message -> assertThat(
                                message.object().path("recurrenceOverrides").propertyNames())
                        .containsExactly("2027-03-08T09:00:00"));
        assertThat(read("METHOD:CANCEL", null, SERIES, INSTANCE).messages())
                .map(message -> message.object().path("recurrenceId").asString(""))
                .containsExactly("", "2027-03-08T09:00:00");
    }

    @Test
    void aReplyNeedsNeitherAStartNorAnOrganizer() throws NotICalendarException {
        ParsedMessages.Message reply = read(
                        "METHOD:REPLY",
                        null,
                        "UID:u\nDTEND:20270301T100000Z\nATTENDEE;PARTSTAT=ACCEPTED;X-RESPONSE-COMMENT=\"Gladly\":mailto:g@example.com")
                .messages()
                .get(0);

        assertThat(reply.object().propertyNames())
                .doesNotContain("start", "timeZone", "duration", "organizerCalendarAddress");
        assertThat(reply.object().toString()).doesNotContain(".invalid");
        assertThat(reply.object().path("participants"))
                .singleElement()
                .satisfies(guest ->
                        assertThat(guest.path("participationStatus").asString()).isEqualTo("accepted"));
        assertThat(reply.comment()).isEqualTo("Gladly");
    }

    @Test
    void aRecurrenceIdKeepsItsZoneAndRange() throws NotICalendarException {
        ParsedMessages.Message cancel = read(
                        "METHOD:CANCEL",
                        null,
                        "UID:u\nRECURRENCE-ID;RANGE=THISANDFUTURE;TZID=Tokyo Standard Time:20270308T170000\nCOMMENT:Over\\, sorry")
                .messages()
                .get(0);

        assertThat(cancel.object().path("recurrenceId").asString()).isEqualTo("2027-03-08T17:00:00");
        assertThat(cancel.object().path("recurrenceIdTimeZone").asString()).isEqualTo("Asia/Tokyo");
        assertThat(cancel.isThisAndFuture()).isTrue();
        assertThat(cancel.comment()).isEqualTo("Over, sorry");
    }

    @ParameterizedTest
    @CsvSource({"VERSION:2.0, cancel", "METHOD:Request, request"})
    void theFallbackMethodCountsOnlyIfTheFileHasNone(String header, String method) throws NotICalendarException {
        assertThat(read(header, "CANCEL", SERIES)
                        .messages()
                        .get(0)
                        .object()
                        .path("method")
                        .asString())
                .isEqualTo(method);
    }

    @Test
    void anEventWithoutAUidOrAnAddWithoutAStartIsAProblem() throws NotICalendarException {
        ParsedMessages parsed = read("METHOD:ADD", null, "DTSTART:20270301T090000Z", "UID:u");

        assertThat(parsed.messages()).isEmpty();
        assertThat(parsed.problems()).map(Problem::reason).containsExactly("It has no UID", "It has no DTSTART");
    }
}
