package org.kalends.benchmarks.micro;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.ICalendarWriter;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.icalendar.ParsedCalendar;
import org.kalends.icalendar.ParsedEvent;
import org.kalends.json.Json;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import tools.jackson.databind.node.ObjectNode;

/** The file {@code samples/team.ics}, to JSCalendar and back. */
@State(Scope.Benchmark)
public class Conversion {
    private byte[] file = {};
    private ObjectNode group = Json.object();
    private List<ObjectNode> events = List.of();

    @Setup
    public void load() throws IOException, NotICalendarException {
        file = Files.readAllBytes(Path.of("samples/team.ics"));
        ParsedCalendar parsed = read();
        group = parsed.group();
        events = parsed.events().stream().map(ParsedEvent::event).toList();
        if (events.isEmpty() || ICalendarReader.read(write()).events().size() != events.size()) {
            throw new IllegalStateException("The events do not survive the round trip");
        }
    }

    @Benchmark
    public ParsedCalendar read() throws NotICalendarException {
        return ICalendarReader.read(file);
    }

    @Benchmark
    public byte[] write() {
        return ICalendarWriter.toBytes(group, events);
    }
}
