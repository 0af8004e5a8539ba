package org.kalends.event.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.kalends.contracts.calls.Export;
import org.kalends.event.blob.BlobStore;
import org.kalends.event.view.EventViews;
import org.kalends.icalendar.ICalendarWriter;
import org.kalends.icalendar.ZonesUsed;
import org.kalends.json.Json;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Writes events and tasks one at a time, as their caller may see them. It must run inside one read transaction. */
@Component
final class Exporter {
    private static final int BUFFER_OCTETS = 64 * 1024;

    private final LimitRefusals refusals;
    private final EventViews events;
    private final BlobStore blobs;
    private final Clock clock;
    private final long maxSizeExports;
    private final AtomicLong octetsOnDisk = new AtomicLong();

    @FunctionalInterface
    private interface Sink {
        void accept(ObjectNode event) throws IOException;
    }

    Exporter(EventViews events, BlobStore blobs, Clock clock, ExportLimits limits, LimitRefusals refusals) {
        this.refusals = refusals;
        this.events = events;
        this.blobs = blobs;
        this.clock = clock;
        this.maxSizeExports = limits.maxSizeExports();
    }

    ExportFile newFile() throws IOException {
        return new ExportFile(octetsOnDisk, maxSizeExports, refusals);
    }

    /** Leaves the stream open. */
    void write(Selection selection, Export.Format format, OutputStream file) {
        InlineBlobs inline = new InlineBlobs(blobs, selection);
        OutputStream out = new BufferedOutputStream(file, BUFFER_OCTETS);
        try {
            switch (format) {
                case ICS -> writeICalendar(selection, inline, out);
                case JSCALENDAR -> writeJsCalendar(selection, inline, out);
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeICalendar(Selection selection, InlineBlobs inline, OutputStream out) throws IOException {
        ExpandedLines lines = new ExpandedLines(inline, out);
        // Some programs need the time zones before the events, which takes a pass of its own.
        ZonesUsed zones = new ZonesUsed();
        forEach(selection, zones::add);
        ICalendarWriter writer = new ICalendarWriter(lines, selection.group(clock.instant()), zones);
        forEach(selection, event -> writer.write(inline.withTokens(event)));
        writer.close();
        lines.close();
    }

    /** An entry to a line, so that line tools work on it. */
    private void writeJsCalendar(Selection selection, InlineBlobs inline, OutputStream out) throws IOException {
        String group = Json.text(selection.group(clock.instant()));
        out.write((group.substring(0, group.length() - 1) + ",\"entries\":[").getBytes(UTF_8));
        AtomicBoolean any = new AtomicBoolean();
        forEach(
                selection,
                event -> inline.expand(
                        (any.getAndSet(true) ? ",\n" : "\n")
                                + Json.text(inline.withTokens(event).without("version")),
                        out));
        out.write("\n]}\n".getBytes(UTF_8));
    }

    private void forEach(Selection selection, Sink sink) {
        selection.scan(events, document -> {
            ObjectNode event = Json.object().setAll(document);
            // JSCalendar requires it, and JMAP sets it only where this server is the event's origin.
            event.putIfAbsent("updated", event.get("created"));
            try {
                sink.accept(event);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
