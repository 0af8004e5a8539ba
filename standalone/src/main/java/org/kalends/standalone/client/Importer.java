package org.kalends.standalone.client;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;

/** Stores what files hold in calendars and task lists, and tells the user what became of it. It signs in once there is work. */
final class Importer {
    private static final int LONG_FILE_EVENTS = 1000;
    private static final int LINES_NAMED = 5;

    private static final String OTHER_ENCODING = "; if that garbles it, delete the events and import with --encoding";

    private final SignInOptions signIn;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Map<EntryKind, Calendars> collections = new EnumMap<>(EntryKind.class);
    private @Nullable Account account;

    Importer(SignInOptions signIn, PrintWriter out, PrintWriter err) {
        this.signIn = signIn;
        this.out = out;
        this.err = err;
    }

    /**
     * Returns whether nothing failed.
     *
     * @param calendarName null for the default calendar
     * @param taskListName null for the inbox
     */
    boolean store(Contents contents, @Nullable String calendarName, @Nullable String taskListName) {
        // Both are found first, so that nothing is stored if one of them cannot be.
        Map<EntryKind, Calendars.Calendar> chosen = new EnumMap<>(EntryKind.class);
        for (EntryKind kind : EntryKind.values()) {
            if (contents.entries(kind).size() > 0) {
                chosen.put(kind, choose(kind, kind == EntryKind.TASK ? taskListName : calendarName, contents));
            }
        }
        List<Contents.Failure> failures = new ArrayList<>(contents.failures());
        List<Contents.Note> notes = new ArrayList<>(contents.notes());
        StringJoiner imported = new StringJoiner(" and ").setEmptyValue("0 events");
        int alreadyThere = 0;
        for (Map.Entry<EntryKind, Calendars.Calendar> each : chosen.entrySet()) {
            String noun = Vocabulary.of(each.getKey()).noun();
            Upload upload = new Upload(account(), each.getKey(), each.getValue());
            send(upload, contents.entries(each.getKey()), noun);
            failures.addAll(upload.failures());
            notes.addAll(upload.notes());
            imported.add(Terminal.count(upload.imported(), noun) + " into \""
                    + each.getValue().name() + '"');
            alreadyThere += upload.alreadyThere();
        }
        printNotes(notes);
        failures.stream()
                .sorted(Comparator.comparingInt(failure -> failure.place().number()))
                .forEach(failure -> say(failure.describe()));
        say("Imported " + imported + ": " + alreadyThere + " already there, " + failures.size() + " failed"
                + skipped(contents.skipped()) + ".");
        return failures.isEmpty();
    }

    void say(String line) {
        out.println(Terminal.harmless(line));
        out.flush();
    }

    private Account account() {
        if (account == null) {
            account = signIn.signIn(err);
        }
        return account;
    }

    private Calendars.Calendar choose(EntryKind kind, @Nullable String name, Contents contents) {
        Calendars all = collections.computeIfAbsent(kind, unused -> new Calendars(account(), kind));
        return name == null
                ? all.defaultCalendar()
                : all.named(name).orElseGet(() -> all.create(name, contents.calendar()));
    }

    private void send(Upload upload, PackedEvents events, String noun) {
        AtomicInteger shown = new AtomicInteger();
        int step = Math.max(LONG_FILE_EVENTS / 2, events.size() / 20);
        try {
            upload.send(events, done -> {
                if (events.size() >= LONG_FILE_EVENTS && done < events.size() && done - shown.get() >= step) {
                    shown.set(done);
                    err.println(done + " of " + events.size() + " " + noun + "s");
                    err.flush();
                }
            });
        } catch (ClientException e) {
            throw new ClientException(
                    "stopped after importing at least %d of %s (importing again is safe): %s"
                            .formatted(upload.imported(), Terminal.count(events.size(), noun), e.getMessage()),
                    e);
        }
    }

    private void printNotes(List<Contents.Note> notes) {
        Map<String, List<Contents.Place>> placesByMessage = notes.stream()
                .sorted(Comparator.comparingInt(note -> note.place().number()))
                .collect(Collectors.groupingBy(
                        Contents.Note::message,
                        LinkedHashMap::new,
                        Collectors.mapping(Contents.Note::place, Collectors.toList())));
        placesByMessage.forEach((message, places) -> say("Note, %s %s%s: %s."
                .formatted(
                        places.size() == 1
                                ? places.get(0).unit()
                                : places.get(0).units(),
                        places.stream()
                                .limit(LINES_NAMED)
                                .map(place -> String.valueOf(place.number()))
                                .collect(Collectors.joining(", ")),
                        places.size() > LINES_NAMED ? " and " + (places.size() - LINES_NAMED) + " more" : "",
                        message.endsWith("Windows-1252") ? message + OTHER_ENCODING : message)));
    }

    private static String skipped(Map<String, Integer> skipped) {
        return skipped.isEmpty()
                ? ""
                : skipped.entrySet().stream()
                        .map(kind -> kind.getValue() + " " + kind.getKey())
                        .collect(Collectors.joining(", ", "; skipped what is neither an event nor a task: ", ""));
    }
}
