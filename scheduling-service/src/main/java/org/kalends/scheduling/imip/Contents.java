package org.kalends.scheduling.imip;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.icalendar.ParsedMessages;
import org.kalends.icalendar.SchedulingReader;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * The scheduling messages in all of a mail's calendar parts, each once.
 *
 * @param faults what could not be read
 */
record Contents(List<ParsedMessages.Message> messages, List<Fault> faults) {
    private static final int MAX_MESSAGES = 1000;

    /** {@code about} has the uid and the method, as far as they are known. */
    record Fault(ObjectNode about, Outcome outcome, String reason) {}

    static Contents of(ReceivedMail mail) throws MessagingException, IOException, NotApplied {
        if (mail.isBounce()) {
            throw new NotApplied(Outcome.NO_CALENDAR_PART, "The mail is a bounce or another report");
        }
        List<ReceivedMail.Calendar> calendars = mail.calendars();
        if (calendars.isEmpty()) {
            throw new NotApplied(Outcome.NO_CALENDAR_PART, "The mail has no calendar part of its own");
        }
        Map<List<String>, ParsedMessages.Message> messages = new LinkedHashMap<>();
        Set<Fault> faults = new LinkedHashSet<>();
        for (ReceivedMail.Calendar calendar : calendars) {
            read(calendar, faults).forEach(each -> messages.putIfAbsent(key(each.object()), each));
        }
        mail.sentAt().ifPresent(time -> messages.values().forEach(each -> stampIfLacking(each.object(), time)));
        // The second copy of a calendar often lacks the method that the first one's Content-Type gave.
        Set<String> uids = messages.values().stream()
                .map(each -> each.object().path("uid").asString(""))
                .collect(Collectors.toSet());
        faults.removeIf(fault -> !fault.about().hasNonNull(ItipMethod.PROPERTY)
                && uids.contains(fault.about().path("uid").asString("")));
        if (messages.size() + faults.size() > MAX_MESSAGES) {
            throw new NotApplied(Outcome.TOO_LARGE, "The mail has more than " + MAX_MESSAGES + " messages");
        }
        return new Contents(List.copyOf(messages.values()), List.copyOf(faults));
    }

    /**
     * Without a DTSTAMP, a guest's second answer would count as a repeat of their first. The mail's date orders them, and
     * unlike the time of arrival it is the same when the mail comes again.
     */
    private static void stampIfLacking(ObjectNode message, Instant sentAt) {
        if (ItipMethod.of(message).orElseThrow() == ItipMethod.REPLY
                && message.path("updated").asString("").equals(DateTimes.format(Instant.EPOCH))) {
            message.put("updated", DateTimes.format(sentAt));
        }
    }

    private static List<String> key(ObjectNode message) {
        return Stream.of(ItipMethod.PROPERTY, "@type", "uid", "recurrenceId", "recurrenceIdTimeZone", "start")
                .map(name -> message.path(name).asString(""))
                .toList();
    }

    private static List<ParsedMessages.Message> read(ReceivedMail.Calendar calendar, Set<Fault> faults) {
        ParsedMessages parsed;
        try {
            parsed = SchedulingReader.read(calendar.file(), calendar.method());
        } catch (NotICalendarException e) {
            faults.add(new Fault(Json.object(), Outcome.INVALID, "A calendar part holds no iCalendar data"));
            return List.of();
        }
        ObjectNode about = Json.object().put(ItipMethod.PROPERTY, parsed.method());
        if (ItipMethod.of(about).isEmpty()) {
            parsed.messages().stream()
                    .findFirst()
                    .ifPresent(first -> about.set("uid", first.object().get("uid")));
            faults.add(new Fault(
                    about,
                    Outcome.UNSUPPORTED,
                    parsed.method() == null
                            ? "The calendar has no METHOD, so it is a file and not a message"
                            : "Kalends does not act on this method"));
            return List.of();
        }
        // What follows a colon quotes the file.
        parsed.problems()
                .forEach(problem -> faults.add(new Fault(
                        about.deepCopy().put("uid", problem.uid()),
                        Outcome.INVALID,
                        "The event or task on line " + problem.line() + " cannot be read. "
                                + problem.reason().split(":", 2)[0])));
        if (parsed.messages().isEmpty() && parsed.problems().isEmpty()) {
            faults.add(new Fault(about, Outcome.UNSUPPORTED, "The calendar has no VEVENT or VTODO"));
        }
        return parsed.messages();
    }
}
