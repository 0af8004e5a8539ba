package org.kalends.icalendar;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** ORGANIZER, ATTENDEE and PARTICIPANT. Those with one address become one participant. */
final class Participants {
    private static final String PARTICIPANTS = "participants";
    private static final String ADDRESS = "calendarAddress";
    static final Map<String, String> KINDS =
            Map.of("individual", "individual", "group", "group", "resource", "resource", "room", "location");
    static final Set<String> PROGRESS = Set.of("completed", "in-process", "failed");
    static final Map<String, String> ROLES = Map.of(
            "chair",
            "chair",
            "req-participant",
            "required",
            "opt-participant",
            "optional",
            "non-participant",
            "informational",
            "owner",
            "owner");

    private final Target target;
    private final Map<String, String> keysByAddress = new HashMap<>();

    private Participants(Target target) {
        this.target = target;
    }

    /** @param organizer that of the whole series, as JSCalendar lets no instance have another */
    static void convert(Target target, @Nullable Property organizer) {
        Participants participants = new Participants(target);
        Optional<String> seriesAddress = Optional.ofNullable(organizer).flatMap(Participants::address);
        Optional<Property> own = target.first("ORGANIZER");
        Optional<Property> chosen = own.filter(property -> address(property)
                        .filter(seriesAddress.orElse("")::equalsIgnoreCase)
                        .isPresent())
                .or(() -> Optional.ofNullable(organizer))
                .filter(target::allows);
        if (own.isPresent() && !own.equals(chosen)) {
            target.report()
                    .repair(
                            own.get().line(),
                            "An ORGANIZER that is invalid, or not that of its series, was kept unconverted");
        }
        if (chosen.isPresent()) {
            target.all("ATTENDEE").forEach(participants::attendee);
            participants.organizer(chosen.get(), seriesAddress.orElseThrow());
        } else {
            target.first("ATTENDEE")
                    .ifPresent(attendee -> target.report()
                            .repair(attendee.line(), "Attendees without an ORGANIZER were kept unconverted"));
        }
        participants.components(chosen.isPresent());
    }

    /** iCloud writes a path of its own as the value, and the address as a parameter. */
    static Optional<String> address(Property property) {
        return Values.calendarAddress(property.value())
                .or(() -> property.parameter("EMAIL").flatMap(Values::calendarAddress));
    }

    private void attendee(Property property) {
        String address = address(property).orElse(null);
        if (address == null) {
            target.invalid(property);
            return;
        }
        String key = Keys.of(property, JCal.lower(address));
        if (target.has(PARTICIPANTS, key) || keysByAddress.putIfAbsent(JCal.lower(address), key) != null) {
            target.report().repair(property.line(), "A second ATTENDEE with the same address was kept unconverted");
            return;
        }
        target.entry(PARTICIPANTS, key, "Participant");
        identify(target.set(property, address, PARTICIPANTS, key, ADDRESS), key)
                .parameter("CUTYPE", "kind", type -> Optional.ofNullable(KINDS.get(JCal.lower(type))))
                .parameter(
                        "PARTSTAT",
                        "participationStatus",
                        status -> progress(status).map(unused -> "accepted").or(() -> Descriptions.word(status)))
                .parameter("PARTSTAT", "progress", this::progress)
                .parameter("RSVP", "expectReply", Values::bool)
                .set("ROLE", "roles", role -> Optional.ofNullable(ROLES.get(JCal.lower(role))))
                .set("DELEGATED-FROM", "delegatedFrom", Values::calendarAddress)
                .set("DELEGATED-TO", "delegatedTo", Values::calendarAddress)
                .set("MEMBER", "memberOf", Values::calendarAddress);
    }

    private Optional<String> progress(String status) {
        return Descriptions.word(status).filter(word -> isTask() && PROGRESS.contains(word));
    }

    private boolean isTask() {
        return Kind.TASK.is(target.component());
    }

    private void organizer(Property property, String address) {
        Target.Taken taken = target.set(property, address, "organizerCalendarAddress")
                .parameter("SENT-BY", "sentBy", Participants::mailAddress);
        boolean describesItself = Stream.of("CN", "EMAIL", "SENT-BY")
                .anyMatch(name -> property.parameter(name).isPresent());
        boolean hasOwner = target.json()
                .path(PARTICIPANTS)
                .valueStream()
                .anyMatch(other -> other.path("roles").has("owner"));
        if (hasOwner && !describesItself) {
            return;
        }
        String key = keyFor(address, Keys.of(property, JCal.lower(address)));
        ObjectNode participant = target.entry(PARTICIPANTS, key, "Participant");
        if (!participant.has(ADDRESS)) {
            target.set(property, address, PARTICIPANTS, key, ADDRESS);
        }
        participant.withObjectProperty("roles").put("owner", true);
        identify(taken, key);
    }

    private String keyFor(String address, String preferred) {
        return keysByAddress.computeIfAbsent(
                JCal.lower(address), lower -> target.has(PARTICIPANTS, preferred) ? Keys.derive(lower) : preferred);
    }

    private static Target.Taken identify(Target.Taken taken, String key) {
        Pointer participant = Pointer.of(PARTICIPANTS, key);
        return taken.parameter("CN", participant.child("name"), Optional::of)
                .parameter("EMAIL", participant.child("email"), Participants::mailAddress)
                .parameter("SENT-BY", participant.child("sentBy"), Participants::mailAddress);
    }

    private static Optional<String> mailAddress(String text) {
        return Optional.of(Values.mailAddress(text));
    }

    private void components(boolean hasOrganizer) {
        Set<String> done = new HashSet<>();
        for (Component component : target.components("PARTICIPANT")) {
            Optional<Property> property =
                    component.first("CALENDAR-ADDRESS").filter(found -> hasOrganizer && target.allows(found));
            Optional<String> address = property.flatMap(Participants::address);
            String key = address.map(found -> keyFor(
                            found,
                            component.text("JSID").filter(Id::isValid).orElseGet(() -> Keys.derive(JCal.lower(found)))))
                    .orElseGet(() -> Keys.of(component, component::content));
            if (!done.add(key)) {
                continue;
            }
            Target participant = target.enter(component, PARTICIPANTS, key, "Participant");
            if (address.isPresent() && participant.json().has(ADDRESS)) {
                participant.take(property.orElseThrow(), Pointer.of(ADDRESS));
            } else if (address.isPresent()) {
                participant.set(property.orElseThrow(), address.get(), ADDRESS).named();
            }
            if (!participant.json().has("name")) {
                participant.convertText("SUMMARY", "name");
            }
            Descriptions.description(participant);
            if (isTask()) {
                participant.convert("PERCENT-COMPLETE", "percentComplete", percent -> Values.integer(percent.value()));
            }
            Links.convert(participant);
            participant.finish();
        }
    }
}
