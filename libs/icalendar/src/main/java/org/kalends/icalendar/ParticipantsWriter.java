package org.kalends.icalendar;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The way back for {@link Participants}. */
final class ParticipantsWriter {
    private static final String PARTICIPANTS = "participants";
    private static final String ADDRESS = "calendarAddress";
    /** ROLE has one value, so the first of these that a participant has is written. */
    private static final List<String> ROLES = List.of("chair", "required", "optional", "informational", "owner");

    private static final List<String> OF_ATTENDEE =
            List.of("kind", "participationStatus", "expectReply", "delegatedTo", "delegatedFrom", "memberOf");
    private static final List<String> OF_COMPONENT =
            List.of("description", "links", "percentComplete", Target.ICALENDAR);

    private ParticipantsWriter() {}

    static void write(Source source) {
        String organizer = source.string("organizerCalendarAddress");
        Line organizerLine = source.add("ORGANIZER", organizer, "organizerCalendarAddress");
        Set<String> addresses = new HashSet<>();
        source.get(PARTICIPANTS).forEachEntry((key, participant) -> {
            String address = Source.text(participant.path(ADDRESS));
            if (!address.isEmpty() && !addresses.add(JCal.lower(address))) {
                return;
            }
            boolean organizes = !address.isEmpty() && address.equalsIgnoreCase(organizer);
            if (organizes) {
                identify(source, organizerLine, key, participant);
            }
            boolean attends = !address.isEmpty() && attends(participant, organizes);
            if (attends) {
                attendee(source, key, participant, organizes);
            }
            if (address.isEmpty() || OF_COMPONENT.stream().anyMatch(participant::has)) {
                component(source, key, participant, attends || organizes);
            }
        });
        organizerLine.with("SENT-BY", mailto(source.string("sentBy")));
    }

    private static boolean attends(JsonNode participant, boolean organizes) {
        boolean onlyComponent = new Source(participant, "", Set.of()).cameFrom("CALENDAR-ADDRESS", ADDRESS);
        return (!organizes && !onlyComponent)
                || OF_ATTENDEE.stream().anyMatch(participant::has)
                || participant.path("roles").propertyNames().stream().anyMatch(role -> !role.equals("owner"));
    }

    private static Line identify(Source source, Line line, String key, JsonNode participant) {
        return source.identify(line, key, JCal.lower(Source.text(participant.path(ADDRESS))))
                .with("CN", Source.text(participant.path("name")))
                .with("EMAIL", Source.text(participant.path("email")))
                .with("SENT-BY", mailto(Source.text(participant.path("sentBy"))));
    }

    private static String mailto(String email) {
        return email.isEmpty() ? "" : "mailto:" + email;
    }

    private static void attendee(Source source, String key, JsonNode participant, boolean organizes) {
        String role = ROLES.stream()
                .filter(name -> participant.path("roles").has(name) && !(organizes && name.equals("owner")))
                .findFirst()
                .orElse("");
        boolean progressed = Participants.PROGRESS.contains(Source.text(participant.path("progress")));
        Line line = source.add("ATTENDEE", Source.text(participant.path(ADDRESS)), PARTICIPANTS, key, ADDRESS);
        identify(source, line, key, participant)
                .with("CUTYPE", Source.wordFor(Source.text(participant.path("kind")), Participants.KINDS))
                .with("ROLE", Source.wordFor(role, Participants.ROLES))
                .with("PARTSTAT", Source.word(participant.path(progressed ? "progress" : "participationStatus")))
                .with("RSVP", JCal.upper(participant.path("expectReply").asString("")))
                .with(
                        "DELEGATED-FROM",
                        List.copyOf(participant.path("delegatedFrom").propertyNames()))
                .with(
                        "DELEGATED-TO",
                        List.copyOf(participant.path("delegatedTo").propertyNames()))
                .with("MEMBER", List.copyOf(participant.path("memberOf").propertyNames()));
    }

    private static void component(Source source, String key, JsonNode participant, boolean named) {
        Source inner = source.enter(participant, "PARTICIPANT", key);
        inner.add("UID", Escapes.text(source.uidOf(participant, PARTICIPANTS, key)));
        inner.add(
                "PARTICIPANT-TYPE", Escapes.text(inner.kept("PARTICIPANT-TYPE").orElse("ACTIVE")));
        inner.add("CALENDAR-ADDRESS", inner.string(ADDRESS), ADDRESS);
        if (!named) {
            inner.addText("SUMMARY", "name");
        }
        DescriptionsWriter.description(inner);
        inner.addInteger("PERCENT-COMPLETE", "percentComplete");
        LinksWriter.write(inner);
        inner.finish();
    }
}
