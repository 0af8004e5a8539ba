package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class MutationTest {
    private static final String RICH = Ics.calendar(
            "METHOD:REQUEST",
            ZonesTest.european("Ours", "+0100", "+0200"),
            Ics.vevent(
                    "DTSTART;TZID=Ours:20270104T090000",
                    "DTEND;TZID=Ours:20270104T100000",
                    "RRULE:FREQ=WEEKLY;COUNT=9;UNTIL=20270301T000000Z;BYDAY=MO,TU",
                    "RRULE:FREQ=MONTHLY;COUNT=2;BYMONTHDAY=-1",
                    "RDATE;VALUE=PERIOD:20270401T090000Z/PT2H",
                    "EXDATE;VALUE=DATE:20270111",
                    "EXRULE:FREQ=MONTHLY;BYDAY=2TU",
                    "GEO:1.5;2.5",
                    "LOCATION:Here",
                    "ORGANIZER;SENT-BY=\"mailto:s@example.com\":mailto:o@example.com",
                    "ATTENDEE;ROLE=CHAIR;DELEGATED-TO=\"mailto:d@example.com\":mailto:a@example.com",
                    "ATTACH;FMTTYPE=text/plain;ENCODING=BASE64:YQ==",
                    "RELATED-TO;RELTYPE=CHILD:x",
                    "JSPROP;JSPTR=\"example.com:a\":[1]",
                    "CATEGORIES:a,b/c",
                    "BEGIN:VLOCATION",
                    "NAME:There",
                    "END:VLOCATION",
                    "BEGIN:PARTICIPANT",
                    "CALENDAR-ADDRESS:mailto:p@example.com",
                    "END:PARTICIPANT"),
            Ics.vevent(
                    "RECURRENCE-ID;RANGE=THISANDFUTURE:20270118T080000Z",
                    "DTSTART;VALUE=DATE:20270119",
                    "CLASS:PRIVATE"));
    private static final List<String> PIECES = List.of(
            ":",
            ";",
            ",",
            "=",
            "\"",
            "\\",
            "/",
            "~",
            "\0",
            "\u00FF",
            "\r\n",
            "\r\n ",
            "-",
            "0",
            "9",
            "99999999999",
            "Z",
            "L",
            "SECONDLY",
            ";BYSETPOS=366",
            ";BYYEARDAY=-400");
    private static final List<String> DATES = List.of("00010101T000000", "99991231T235959", "20270328T023000");

    /** The limit on time only ends a hang. */
    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noMutantCrashesTheReaderOrYieldsAnInvalidEvent() {
        List<String> originals = List.of(
                RICH,
                RICH.replace(";COUNT=9;UNTIL=20270301T000000Z", "")
                        .replace(";COUNT=2", "")
                        .replace("20270119", "20270118"),
                RICH.replace("VEVENT", "VTODO").replace("DTEND", "DUE"),
                new String(Ics.sample(), ISO_8859_1));
        int withEvents = 0;
        for (int seed = 0; seed < Integer.getInteger("kalends.mutants", 300); seed++) {
            Random random = new Random(seed);
            String mutant = originals.get(seed % originals.size());
            for (int i = random.nextInt(5); i >= 0; i--) {
                mutant = mutate(mutant, random);
            }
            try {
                long before = GrowthTest.allocated();
                withEvents +=
                        Written.entries(Ics.read(mutant.getBytes(ISO_8859_1))).isEmpty() ? 0 : 1;
                assertThat(GrowthTest.allocated() - before)
                        .as("bytes allocated, garbage included")
                        .isLessThan(500_000_000);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("Seed " + seed + ":\n" + mutant, e);
            }
        }
        assertThat(withEvents).isGreaterThan(240);
    }

    private static String mutate(String text, Random random) {
        int at = random.nextInt(text.length());
        List<String> lines = new ArrayList<>(text.lines().toList());
        String line = lines.get(random.nextInt(lines.size()));
        return switch (random.nextInt(6)) {
            case 0 -> text.substring(0, at) + text.substring(Math.min(text.length(), at + random.nextInt(12)));
            case 1 -> text.substring(0, at) + PIECES.get(random.nextInt(PIECES.size())) + text.substring(at);
            case 2 -> text.substring(0, at) + random.nextInt(10) + text.substring(at + 1);
            case 3 ->
                Pattern.compile("\\d{8}T\\d{6}")
                        .matcher(text)
                        .replaceAll(date ->
                                random.nextInt(6) == 0 ? DATES.get(random.nextInt(DATES.size())) : date.group());
            case 4 -> {
                lines.add(random.nextInt(lines.size()), line);
                yield String.join("\r\n", lines);
            }
            default -> {
                lines.remove(line);
                yield String.join("\r\n", lines);
            }
        };
    }

    @Test
    void eightThreadsGetWhatEachFileGivesAlone() throws Exception {
        // One TZID has another meaning in each, which a zone registry that threads share would mix up.
        List<Callable<String>> conversions = IntStream.range(0, 40)
                .mapToObj(i -> RICH.replace("+0200", "+0%d00".formatted(i % 4 + 2))
                        .replace("TO:+0100", "TO:+0%d00".formatted(i % 4 + 1))
                        .replace("FROM:+0100", "FROM:+0%d00".formatted(i % 4 + 1)))
                .<Callable<String>>map(file -> () -> {
                    ParsedCalendar read = ICalendarReader.read(file.getBytes(UTF_8));
                    return read + new String(ICalendarWriter.toBytes(read.group(), Ics.events(read)), UTF_8);
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Future<String>> together = threads.invokeAll(conversions);
            for (int i = 0; i < together.size(); i++) {
                assertThat(together.get(i).get())
                        .contains("BEGIN:VEVENT")
                        .isEqualTo(conversions.get(i % 4).call());
            }
        } finally {
            threads.shutdown();
        }
    }
}
