package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cost is taken as the memory that a thread allocates, which, unlike time, other work on the machine leaves alone. */
class GrowthTest {
    private static final String SERIES =
            "BEGIN:VEVENT,UID:u,DTSTART:20200101T090000Z,RRULE:FREQ=DAILY,ORGANIZER:mailto:o@example.com";

    static long allocated() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    /** Commas stand for line ends, and # for another day in each repeat. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "END:VEVENT,BEGIN:VEVENT,UID:#,DTSTART;TZID=Asia/Tokyo:#T090000",
                "END:VEVENT,BEGIN:VEVENT,UID:u,DTSTART:#",
                "END:VEVENT,BEGIN:VEVENT,UID:u,RECURRENCE-ID:#T090000Z,SUMMARY:#",
                "END:VEVENT,END:VCALENDAR,BEGIN:VCALENDAR,BEGIN:VEVENT,DTSTART:#",
                "EXDATE;VALUE=DATE:#",
                "ATTENDEE:mailto:#@example.com",
                "BEGIN:VALARM,TRIGGER:#T090000Z,END:VALARM"
            })
    void fourTimesTheFileCostsAboutFourTimesAsMuch(String part) throws NotICalendarException {
        cost(part, 10);
        assertThat(cost(part, 1000)).isLessThan(6 * cost(part, 250));
    }

    private static long cost(String part, int repeats) throws NotICalendarException {
        String parts = IntStream.range(0, repeats)
                .mapToObj(i -> part.replace(
                        "#", LocalDate.of(2020, 1, 2).plusDays(i).format(DateTimeFormatter.BASIC_ISO_DATE)))
                .collect(Collectors.joining(","));
        byte[] file =
                Ics.calendar(SERIES, parts, "END:VEVENT").replace(",", "\r\n").getBytes(UTF_8);
        long before = allocated();
        ParsedCalendar read = ICalendarReader.read(file);
        assertThat(read.problems()).isEmpty();
        assertThat(ICalendarWriter.toBytes(read.group(), Ics.events(read)).length)
                .isGreaterThan(10 * repeats);
        return allocated() - before;
    }
}
