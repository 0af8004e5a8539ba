package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.icalendar.ParsedCalendar;
import org.kalends.icalendar.ParsedEvent;
import org.kalends.icalendar.Problem;
import org.kalends.icalendar.Repair;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reads a file on this machine, and stores its events through JMAP. */
@Command(
        name = "import",
        description = "Imports the events of an iCalendar (.ics) file. It makes no duplicates, and invites nobody.")
public final class ImportCommand implements Callable<Integer> {
    private static final int LONG_FILE_EVENTS = 1000;
    private static final int LINES_NAMED = 5;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The file.")
    private Path file = Path.of("");

    @Option(
            names = "--calendar",
            paramLabel = "NAME",
            description =
                    "The calendar to import to, which is created if it is missing. Default: the default calendar.")
    private @Nullable String calendarName;

    @Option(
            names = "--encoding",
            paramLabel = "CHARSET",
            description =
                    "The file's encoding, such as Shift_JIS or windows-1251. Default: Unicode, else windows-1252.")
    private @Nullable String encoding;

    @Mixin
    private SignInOptions signIn = new SignInOptions();

    @Override
    public Integer call() {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ParsedCalendar parsed = read();
        List<Problem> failures = new ArrayList<>(parsed.problems());
        String outcome = "Imported 0 events: 0 already there";
        if (!parsed.events().isEmpty()) {
            Account account = signIn.signIn(err);
            Calendars.Calendar calendar = choose(new Calendars(account));
            Upload upload = new Upload(account, calendar.id());
            send(upload, parsed.events(), err);
            failures.addAll(upload.failures());
            outcome = "Imported %s into \"%s\": %d already there"
                    .formatted(Terminal.count(upload.imported(), "event"), calendar.name(), upload.alreadyThere());
        }
        printRepairs(parsed.repairs(), out);
        failures.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .forEach(failure -> out.println(describe(failure)));
        out.println(Terminal.harmless(outcome + ", " + failures.size() + " failed" + skipped(parsed.skipped()) + "."));
        out.flush();
        return failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private ParsedCalendar read() {
        try {
            return ICalendarReader.read(
                    encoding == null
                            ? Files.readAllBytes(file)
                            : Files.readString(file, charset(encoding)).getBytes(UTF_8));
        } catch (CharacterCodingException e) {
            throw new ClientException(file + " is not in the encoding " + encoding, e);
        } catch (IOException e) {
            throw ClientException.unreadable(file, e);
        } catch (NotICalendarException e) {
            throw new ClientException(file + " is not iCalendar. " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new ClientException(file + " does not fit in memory; split it, or give Java more with -Xmx", e);
        }
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new ClientException("there is no encoding named " + name, e);
        }
    }

    private Calendars.Calendar choose(Calendars calendars) {
        String name = calendarName;
        return name == null
                ? calendars.defaultCalendar()
                : calendars.named(name).orElseGet(() -> calendars.create(name));
    }

    private static void send(Upload upload, List<ParsedEvent> events, PrintWriter err) {
        AtomicInteger shown = new AtomicInteger();
        int step = Math.max(LONG_FILE_EVENTS / 2, events.size() / 20);
        try {
            upload.send(events, done -> {
                if (events.size() >= LONG_FILE_EVENTS && done < events.size() && done - shown.get() >= step) {
                    shown.set(done);
                    err.println(done + " of " + events.size() + " events");
                    err.flush();
                }
            });
        } catch (ClientException e) {
            throw new ClientException(
                    "stopped after importing at least %d of %s (importing again is safe): %s"
                            .formatted(upload.imported(), Terminal.count(events.size(), "event"), e.getMessage()),
                    e);
        }
    }

    private static void printRepairs(List<Repair> repairs, PrintWriter out) {
        Map<String, List<Integer>> linesByMessage = repairs.stream()
                .collect(Collectors.groupingBy(
                        Repair::message, LinkedHashMap::new, Collectors.mapping(Repair::line, Collectors.toList())));
        linesByMessage.forEach((message, lines) -> out.println(Terminal.harmless("Note, %s %s%s: %s."
                .formatted(
                        lines.size() == 1 ? "line" : "lines",
                        lines.stream().limit(LINES_NAMED).map(String::valueOf).collect(Collectors.joining(", ")),
                        lines.size() > LINES_NAMED ? " and " + (lines.size() - LINES_NAMED) + " more" : "",
                        message))));
    }

    private static String describe(Problem failure) {
        String which = Optional.ofNullable(failure.title())
                .or(() -> Optional.ofNullable(failure.uid()))
                .map(name -> ", \"" + name + '"')
                .orElse("");
        return Terminal.harmless("Failed, line " + failure.line() + which + ": " + failure.reason() + ".");
    }

    private static String skipped(Map<String, Integer> skipped) {
        return skipped.isEmpty()
                ? ""
                : skipped.entrySet().stream()
                        .map(kind -> kind.getValue() + " " + kind.getKey())
                        .collect(Collectors.joining(", ", "; skipped what is not an event: ", ""));
    }
}
