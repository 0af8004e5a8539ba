package org.kalends.icalendar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads an iTIP object (RFC 5546). The VEVENTs of a REQUEST are merged into series, as those of a file are. With any
 * other method each VEVENT says something by itself, and need only name what it is about. The same holds for VTODOs.
 */
public final class SchedulingReader {
    private static final Set<String> FROM_A_GUEST = Set.of("reply", "refresh", "counter");
    /** Stand in for what conversion needs and a message may lack. Neither is in the result. */
    private static final String NO_ORGANIZER = "mailto:organizer@absent.invalid";

    private static final String NO_START = "19700101T000000Z";

    private final @Nullable String method;
    private final Expander expander;
    private final Report report;
    private final List<ParsedMessages.Message> messages = new ArrayList<>();

    private SchedulingReader(@Nullable String method, Expander expander, Report report) {
        this.method = method;
        this.expander = expander;
        this.report = report;
    }

    /** @param fallbackMethod counts if the file has no METHOD; a mail has one in its Content-Type */
    public static ParsedMessages read(byte[] file, @Nullable String fallbackMethod) throws NotICalendarException {
        Report report = new Report();
        List<Component> calendars = ComponentParser.parse(file, report);
        String method = methodOf(calendars.get(0))
                .or(() -> Optional.ofNullable(fallbackMethod).map(JCal::lower))
                .orElse(null);
        CalendarContext.FileZones zones = new CalendarContext.FileZones();
        List<Entry> entries = new ArrayList<>();
        for (Component calendar : calendars) {
            boolean sameMethod =
                    methodOf(calendar).map(own -> own.equals(method)).orElse(true);
            CalendarContext context = new CalendarContext(calendar, zones);
            for (Component component : calendar.components()) {
                if (Kind.EVENT.is(component) || Kind.TASK.is(component)) {
                    fault(component, sameMethod)
                            .ifPresentOrElse(
                                    fault -> report.problem(component, fault),
                                    () -> entries.add(Entry.of(component, context)));
                }
            }
        }
        SchedulingReader reader = new SchedulingReader(method, new Expander(file.length), report);
        if ("request".equals(method)) {
            // An event and a task are never one series, even with one UID.
            Stream.of(Kind.EVENT, Kind.TASK)
                    .forEach(kind -> reader.convert(
                            entries.stream()
                                    .filter(entry -> entry.kind() == kind)
                                    .toList(),
                            event -> {}));
        } else {
            entries.forEach(reader::single);
        }
        return new ParsedMessages(method, List.copyOf(reader.messages), report.problems());
    }

    private static Optional<String> methodOf(Component calendar) {
        return calendar.first("METHOD").map(found -> JCal.lower(found.token()));
    }

    private static Optional<String> fault(Component event, boolean sameMethod) {
        if (!sameMethod) {
            return Optional.of("Its calendar has another METHOD than the first");
        }
        // A made-up UID would match no later message.
        return event.defect().or(() -> event.first("UID").isEmpty() ? Optional.of("It has no UID") : Optional.empty());
    }

    private void single(Entry entry) {
        Component component = entry.component();
        boolean isTask = entry.kind() == Kind.TASK;
        boolean isAdd = "add".equals(method);
        if (isTask && isAdd && component.first("DTSTART").isEmpty()) {
            report.problem(component, "It has no DTSTART");
            return;
        }
        if (isTask && !isAdd) {
            // A task needs no times, so one that cannot be read need not cost the message.
            component
                    .properties()
                    .removeIf(property -> Set.of("DTSTART", "DUE").contains(property.name())
                            && DateValue.of(property).isEmpty());
        }
        boolean lacksStart = !isTask
                && !isAdd
                && component.first("DTSTART").flatMap(DateValue::of).isEmpty();
        boolean lacksOrganizer = method != null
                && FROM_A_GUEST.contains(method)
                && component.first("ORGANIZER").flatMap(Participants::address).isEmpty();
        if (lacksStart) {
            standIn(component, "DTSTART", NO_START, "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "EXRULE");
        }
        if (lacksOrganizer) {
            standIn(component, "ORGANIZER", NO_ORGANIZER);
        }
        convert(List.of(entry), event -> {
            if (lacksStart) {
                event.remove(List.of("start", "timeZone", "duration", "showWithoutTime"));
            }
            if (lacksOrganizer) {
                event.remove("organizerCalendarAddress");
                if (event.get("participants") instanceof ObjectNode participants) {
                    participants.removeIf(
                            each -> each.path("calendarAddress").stringValue("").equals(NO_ORGANIZER));
                }
            }
        });
    }

    private static void standIn(Component component, String name, String value, String... dependent) {
        component
                .properties()
                .removeIf(property ->
                        property.name().equals(name) || List.of(dependent).contains(property.name()));
        component.properties().add(new Property(name, Map.of(), value, component.line()));
    }

    private void convert(List<Entry> entries, Consumer<ObjectNode> finish) {
        Map<Integer, Entry> byLine = new HashMap<>();
        entries.forEach(entry -> byLine.put(entry.line(), entry));
        ICalendarReader.convert(new ArrayList<>(entries), expander, report, parsed -> {
            Entry entry = requireNonNull(byLine.get(parsed.line()));
            ObjectNode event = parsed.event();
            finish.accept(event);
            if (method != null) {
                event.put("method", method);
            }
            messages.add(new ParsedMessages.Message(
                    event, comment(entry.component()), entry.isInstance() && Overrides.isRange(entry)));
        });
    }

    /** Google writes a guest's note as a parameter, which in a REQUEST is not the sender's. */
    private @Nullable String comment(Component event) {
        Stream<String> notes = "reply".equals(method)
                ? event.all("ATTENDEE").stream().flatMap(attendee -> attendee.parameter("X-RESPONSE-COMMENT").stream())
                : Stream.empty();
        String comment = Stream.concat(event.all("COMMENT").stream().map(Property::text), notes)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining("\n"));
        return comment.isEmpty() ? null : comment;
    }
}
