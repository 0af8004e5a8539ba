package org.kalends.standalone.client;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.icalendar.Repair;

/** Stores what files hold in calendars, and tells the user what became of it. It signs in once there is work. */
final class Importer {
    private static final int LONG_FILE_EVENTS = 1000;
    private static final int LINES_NAMED = 5;
    private static final Set<String> TASKS = Set.of("VTODO", "Task", "jstask");

    private static final String OTHER_ENCODING = "; if that garbles it, delete the events and import with --encoding";

    private final SignInOptions signIn;
    private final PrintWriter out;
    private final PrintWriter err;
    private @Nullable Calendars calendars;

    Importer(SignInOptions signIn, PrintWriter out, PrintWriter err) {
        this.signIn = signIn;
        this.out = out;
        this.err = err;
    }

    /**
     * Returns whether nothing failed.
     *
     * @param calendarName null for the default calendar
     */
    boolean store(Contents contents, @Nullable String calendarName) {
        List<Contents.Failure> failures = new ArrayList<>(contents.failures());
        String outcome = "Imported 0 events: 0 already there";
        if (contents.events().size() > 0) {
            Calendars.Calendar calendar = choose(calendarName, contents);
            Upload upload = new Upload(calendars().account(), calendar.id());
            send(upload, contents.events());
            failures.addAll(upload.failures());
            outcome = "Imported %s into \"%s\": %d already there"
                    .formatted(Terminal.count(upload.imported(), "event"), calendar.name(), upload.alreadyThere());
        }
        printRepairs(contents.repairs());
        failures.stream()
                .sorted(Comparator.comparingInt(failure -> failure.place().number()))
                .forEach(failure -> say(failure.describe()));
        say(outcome + ", " + failures.size() + " failed" + skipped(contents.skipped()) + ".");
        return failures.isEmpty();
    }

    void say(String line) {
        out.println(Terminal.harmless(line));
        out.flush();
    }

    private Calendars calendars() {
        if (calendars == null) {
            calendars = new Calendars(signIn.signIn(err));
        }
        return calendars;
    }

    private Calendars.Calendar choose(@Nullable String name, Contents contents) {
        return name == null
                ? calendars().defaultCalendar()
                : calendars().named(name).orElseGet(() -> calendars().create(name, contents.calendar()));
    }

    private void send(Upload upload, PackedEvents events) {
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

    private void printRepairs(List<Repair> repairs) {
        Map<String, List<Integer>> linesByMessage = repairs.stream()
                .collect(Collectors.groupingBy(
                        Repair::message, LinkedHashMap::new, Collectors.mapping(Repair::line, Collectors.toList())));
        linesByMessage.forEach((message, lines) -> say("Note, %s %s%s: %s."
                .formatted(
                        lines.size() == 1 ? "line" : "lines",
                        lines.stream().limit(LINES_NAMED).map(String::valueOf).collect(Collectors.joining(", ")),
                        lines.size() > LINES_NAMED ? " and " + (lines.size() - LINES_NAMED) + " more" : "",
                        message.endsWith("Windows-1252") ? message + OTHER_ENCODING : message)));
    }

    private static String skipped(Map<String, Integer> skipped) {
        return skipped.isEmpty()
                ? ""
                : skipped.entrySet().stream()
                        .map(kind -> TASKS.contains(kind.getKey())
                                ? Terminal.count(kind.getValue(), "task")
                                : kind.getValue() + " " + kind.getKey())
                        .collect(Collectors.joining(", ", "; skipped what is not an event: ", ""));
    }
}
