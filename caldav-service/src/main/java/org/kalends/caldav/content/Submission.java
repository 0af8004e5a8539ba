package org.kalends.caldav.content;

import static org.kalends.caldav.xml.Names.caldav;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.kalends.caldav.http.DavError;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.icalendar.Component;
import org.kalends.icalendar.InvalidResourceException;
import org.kalends.icalendar.Property;
import org.kalends.icalendar.ResourceReader;
import org.kalends.icalendar.ResourceWriter;
import org.kalends.icalendar.Rewritten;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/** The body of a PUT, as the entries that it asks for. */
public final class Submission {
    private static final String FORCE_SEND = "SCHEDULE-FORCE-SEND";

    private Submission() {}

    /**
     * @param keepAnswers whether the client may have missed other participants' answers
     * @param adjust may change what was written, before it is compared with what is stored
     */
    public static ResourceWrite.Put of(
            byte[] body,
            EntryKind kind,
            Optional<Shown> current,
            boolean keepAnswers,
            Predicate<CalendarAddress> isOwn,
            Consumer<List<ObjectNode>> adjust) {
        try {
            Component calendar = ResourceReader.parse(body);
            List<Component> members = ResourceReader.members(calendar, kind);
            List<String> resendTo = members.stream()
                    .flatMap(member -> member.all("ATTENDEE").stream())
                    .filter(line -> line.parameter(FORCE_SEND).orElse("").equalsIgnoreCase("REQUEST"))
                    .map(line -> line.value().strip())
                    .distinct()
                    .toList();
            requireOneOrganizer(members, isOwn);
            withoutServersParameters(members, current);
            current.ifPresent(shown -> Rewritten.mend(
                    shown.written().parts().stream()
                            .map(ResourceWriter.Part::component)
                            .toList(),
                    members));
            List<ObjectNode> entries = ResourceReader.convert(calendar, body.length);
            adjust.accept(entries);
            return new ResourceWrite.Put(
                    current.map(shown -> merge(shown, entries, keepAnswers)).orElse(entries), resendTo);
        } catch (InvalidResourceException e) {
            String condition = switch (e.fault()) {
                case DATA -> "valid-calendar-data";
                case OBJECT_RESOURCE -> "valid-calendar-object-resource";
                case COMPONENT -> "supported-calendar-component";
            };
            throw DavError.forbidden(caldav(condition), String.valueOf(e.getMessage()));
        }
    }

    /** Whether it says the same as the resource, but for the lines that a client adds of its own. */
    public static boolean isCopyOf(ResourceWrite.Put put, Shown resource) {
        List<ObjectNode> stored = resource.content().entries();
        return stored.size() == put.entries().size()
                && put.entries().stream()
                        .allMatch(entry -> sameInstance(stored, entry)
                                .filter(was -> Stamps.isSameBut(was, entry, Set.of("iCalendar", "sequence")))
                                .isPresent());
    }

    /** Only where the user takes part is it a scheduling object resource, and held to this (RFC 6638 section 3.2.4.2). */
    private static void requireOneOrganizer(List<Component> members, Predicate<CalendarAddress> isOwn) {
        Function<String, Stream<CalendarAddress>> addresses = name -> members.stream()
                .flatMap(member -> member.all(name).stream())
                .flatMap(line -> CalendarAddress.parse(line.value().strip()).stream());
        if (addresses.apply("ORGANIZER").distinct().count() > 1
                && Stream.of("ORGANIZER", "ATTENDEE").flatMap(addresses).anyMatch(isOwn)) {
            throw DavError.forbidden(
                    caldav("same-organizer-in-all-components"), "Its components have different organizers");
        }
    }

    /** Neither is stored (RFC 6638 sections 7.2 and 7.3). */
    private static void withoutServersParameters(List<Component> members, Optional<Shown> current) {
        members.forEach(member -> member.properties().replaceAll(line -> {
            if (!line.name().equals("ATTENDEE") && !line.name().equals("ORGANIZER")) {
                return line;
            }
            Property plain = line.with(FORCE_SEND, null);
            return current.flatMap(shown -> shown.delivery(line.with("SCHEDULE-AGENT", null)))
                            .isPresent()
                    ? plain.with(Shown.SCHEDULE_STATUS, null)
                    : plain;
        }));
    }

    private static List<ObjectNode> merge(Shown current, List<ObjectNode> written, boolean keepAnswers) {
        List<ObjectNode> merged = new ArrayList<>();
        List<ObjectNode> stored = current.content().entries();
        Optional<String> uid = current.written().parts().get(0).component().text("UID");
        if (!uid.equals(written.get(0).path("uid").stringValueOpt())) {
            throw new UidChangedException();
        }
        for (ObjectNode entry : written) {
            Optional<ObjectNode> was = sameInstance(stored, entry);
            merged.add(
                    was.isEmpty()
                            ? entry.set("uid", stored.get(0).get("uid"))
                            : new EntryMerge(
                                            current.content(),
                                            was.get(),
                                            readBack(current, was.get()),
                                            entry,
                                            keepAnswers)
                                    .merged());
        }
        return merged;
    }

    /** A resource keeps its UID (RFC 4791 section 5.3.2.1). */
    public static final class UidChangedException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UidChangedException() {
            super("The resource at this path has another UID", null, false, false);
        }
    }

    private static Optional<ObjectNode> sameInstance(List<ObjectNode> entries, ObjectNode entry) {
        return entries.stream()
                .filter(each -> recurrenceId(each).equals(recurrenceId(entry)))
                .findFirst();
    }

    /** A client may write it back in another zone. */
    private static Optional<Instant> recurrenceId(ObjectNode entry) {
        Zone zone = Zone.of(entry.path("recurrenceIdTimeZone").asString("")).orElse(Zone.UTC);
        return entry.path("recurrenceId")
                .stringValueOpt()
                .flatMap(DateTimes::parseLocal)
                .map(zone::toInstant);
    }

    /** What a client that changed nothing would have written. */
    private static ObjectNode readBack(Shown current, ObjectNode entry) {
        byte[] text = ResourceWriter.bytes(current.write(List.of(entry)).calendar(null));
        Component calendar = ResourceReader.parse(text);
        withoutServersParameters(calendar.components(), Optional.of(current));
        return ResourceReader.convert(calendar, text.length).get(0);
    }
}
