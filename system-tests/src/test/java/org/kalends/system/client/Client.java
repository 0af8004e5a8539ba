package org.kalends.system.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.TestSystem.Outcome;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A fresh user at the command line. */
record Client(User user) {
    static final TestSystem SYSTEM = TestSystem.shared();
    static final String SAMPLE =
            Path.of(System.getProperty("kalends.root"), "samples", "team.ics").toString();

    Client() {
        this(SYSTEM.newUser());
    }

    /** Runs a command that finds the server through its data folder. */
    static Outcome runAnonymously(String... arguments) {
        return SYSTEM.run(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--data", SYSTEM.dataFolder().toString()))
                .toArray(String[]::new));
    }

    Outcome run(String... arguments) {
        return runAnonymously(
                Stream.concat(Stream.of(arguments), Stream.of("--user", user.email(), "--password", user.password()))
                        .toArray(String[]::new));
    }

    /** Imports events, each given as its lines with a | between them. */
    Outcome importEvents(Path folder, String... events) throws IOException {
        String text = Stream.of(events)
                .map(event -> "BEGIN:VEVENT|" + event + "|END:VEVENT|")
                .collect(Collectors.joining("", "BEGIN:VCALENDAR|", "END:VCALENDAR|"));
        return run(
                "import",
                Files.writeString(folder.resolve("events.ics"), text.replace("|", "\r\n"))
                        .toString());
    }

    Outcome importText(Path folder, String text, String... more) throws IOException {
        return importBytes(folder, text.getBytes(UTF_8), more);
    }

    /** The file's name says nothing about its format. */
    Outcome importBytes(Path folder, byte[] content, String... more) throws IOException {
        return run(Stream.concat(
                        Stream.of(
                                "import",
                                Files.write(folder.resolve("input"), content).toString()),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    /** All of the account's events, with all of their properties. */
    List<JsonNode> stored() {
        return stored("CalendarEvent");
    }

    List<JsonNode> stored(String type) {
        JsonNode plain = user.call(type + "/get", "{}").path("list");
        ObjectNode arguments = Json.object();
        arguments.putArray("properties").add("iCalendar").add("recurrenceOverrides");
        Map<JsonNode, JsonNode> hidden = user.call(type + "/get", arguments)
                .path("list")
                .valueStream()
                .collect(Collectors.toMap(event -> event.path("id"), event -> event));
        return plain.valueStream()
                .<JsonNode>map(
                        event -> ((ObjectNode) event).setAll(((ObjectNode) hidden.get(event.path("id"))).removeNulls()))
                .toList();
    }

    /** The rows of the agenda, with a | between the cells. */
    List<String> agenda(String from, String to, String zone, String... more) {
        Outcome outcome =
                run(Stream.concat(Stream.of("agenda", "--from", from, "--to", to, "--time-zone", zone), Stream.of(more))
                        .toArray(String[]::new));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out()
                .lines()
                .skip(3)
                .map(row -> row.replaceAll(" {2,}", "|"))
                .toList();
    }

    /** The same without the last cell, which is the calendar. */
    List<String> events(String from, String to, String zone) {
        return agenda(from, to, zone).stream()
                .map(row -> row.substring(0, row.lastIndexOf('|')))
                .toList();
    }

    static void assertFails(Outcome outcome, String cause) {
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains(cause);
    }
}
