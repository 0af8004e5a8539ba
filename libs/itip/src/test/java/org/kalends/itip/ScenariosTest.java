package org.kalends.itip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.itip.Party.Post;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.PerUser;
import tools.jackson.databind.node.ObjectNode;

/** Stalwart's scheduling scenarios, which follow the examples of RFC 5546 and RFC 6638. */
class ScenariosTest {
    private static final Path FOLDER = Path.of(System.getProperty("kalends.corpus", "corpus"), "itip", "stalwart");

    /** By file and steps, where Kalends does otherwise on purpose. */
    private static final Map<String, String> DIFFERENCES = Map.of(
            "rfc5546_event_recurring 8", "The date is cancelled for everyone, and another override changes too",
            "rfc5546_event_recurring 27", "A guest of one date was never sent the series",
            "rfc5546_event_recurring 29 31", "Draft-26 sends no REPLY when an unanswered copy is destroyed",
            "rfc6638_recurring 8 12", "A declined date keeps its title",
            "put_validation 11 14 17", "JSCalendar 2.0 has no SCHEDULE-AGENT",
            "put_validation 24 27 30 33", "These are not valid CalDAV resources, but each holds an event",
            "put_validation 36", "An address that is no email address is refused by /set, not skipped");

    private final Map<String, Party> parties = new HashMap<>();
    private final Map<String, String> differing = new TreeMap<>();
    private List<Post> pending = List.of();
    private String uid;

    @ParameterizedTest
    @ValueSource(strings = {"google_calendar", "rfc5546_event_recurring", "rfc6638_recurring", "put_validation"})
    void recipientsMethodsAndCopiesAreAsExpected(String name) throws Exception {
        assumeTrue(Files.isDirectory(FOLDER), "The public corpus is not beside the checkout");
        String[] steps = Files.readString(FOLDER.resolve(name + ".txt"))
                .replace("\r", "")
                .replaceAll("(?m)^#.*\n", "")
                .split("(?m)^> ", -1);
        for (int i = 1; i < steps.length; i++) {
            String[] parts = (steps[i] + "\n").split("\n", 2);
            run(name + " " + i, parts[0].strip().split(" ", -1), parts[1]);
        }

        assertThat(differing.keySet())
                .as("%s", differing)
                .containsExactlyInAnyOrderElementsOf(DIFFERENCES.keySet().stream()
                        .filter(key -> key.startsWith(name))
                        .flatMap(key -> Stream.of(key.split(" ", -1)).skip(1))
                        .map(step -> name + " " + step)
                        .toList());
    }

    private void run(String step, String[] command, String payload) throws NotICalendarException {
        switch (command[0]) {
            case "put" -> write(command, read(payload));
            case "delete" -> write(command, List.of());
            case "expect" ->
                compare(
                        step,
                        expected(payload),
                        pending.stream()
                                .map(post -> post.to().email().orElse("?") + " "
                                        + ItipMethod.of(post.message()).orElseThrow())
                                .distinct()
                                .sorted()
                                .toList());
            case "send" ->
                pending.forEach(
                        post -> party(post.to().email().orElseThrow(), uid).receive(post));
            case "get" -> {
                Party ours = party(command[1], command[2]);
                Party theirs = new Party(command[1]);
                theirs.events = read(payload);
                for (Party whose : parties.values()) {
                    compare(step, theirs.agendaOf(whose), ours.agendaOf(whose));
                }
            }
            default -> parties.clear();
        }
    }

    private void write(String[] command, List<ObjectNode> events) {
        uid = command[2];
        Party party = party(command[1], uid);
        ObjectNode before = party.events.isEmpty() ? null : party.events.get(0);
        ObjectNode after = events.isEmpty() ? null : events.get(0);
        Optional<CalendarAddress> organizer = Stream.concat(Stream.ofNullable(after), Stream.ofNullable(before))
                .flatMap(event -> Authority.organizer(event).stream())
                .findFirst();
        pending = organizer.isEmpty()
                ? List.of()
                : organizer.get().equals(party.address) ? party.organize(after) : party.answer(before, after);
    }

    /** Draft-26 advises a REQUEST where Stalwart sends an ADD. */
    private static List<String> expected(String payload) {
        return Pattern.compile("(?sm)^to: (.*?)$.*?^METHOD:(\\w+)")
                .matcher(payload)
                .results()
                .flatMap(match -> Stream.of(match.group(1).split(", ", -1))
                        .map(to -> to + " " + match.group(2).replace("ADD", "REQUEST")))
                .distinct()
                .sorted()
                .toList();
    }

    private void compare(String step, List<String> expected, List<String> actual) {
        if (!expected.equals(actual)) {
            differing.put(
                    step,
                    expected.stream()
                                    .filter(each -> !actual.contains(each))
                                    .limit(3)
                                    .toList() + " but "
                            + actual.stream()
                                    .filter(each -> !expected.contains(each))
                                    .limit(3)
                                    .toList());
        }
    }

    private Party party(String email, String eventUid) {
        return parties.computeIfAbsent(email + " " + eventUid, unused -> new Party(email));
    }

    /** Stalwart writes a counter for DTSTAMP, and the origin sets it anyway. */
    private static List<ObjectNode> read(String payload) throws NotICalendarException {
        return ICalendarReader.read(payload.getBytes(UTF_8)).events().stream()
                .map(parsed -> new Overrides(parsed.event())
                        .retain(name -> !PerUser.covers(name) && !name.equals("iCalendar"))
                        .put("updated", "2027-01-01T12:00:00Z"))
                .toList();
    }
}
