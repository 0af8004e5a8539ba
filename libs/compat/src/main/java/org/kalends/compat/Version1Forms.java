package org.kalends.compat;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.kalends.compat.Walk.Members;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** What was valid in RFC 8984 and is refused by 2.0. Lenient clients, and those of version 1.0, may send it. */
record Version1Forms(ObjectNode current) implements Consumer<Members> {
    @Override
    public void accept(Members members) {
        ObjectNode json = members.json();
        switch (members.kind()) {
            case EVENT -> event(members);
            case OVERRIDE -> override(json);
            case PARTICIPANT -> participant(members);
            case LINK ->
                json.path("display")
                        .stringValueOpt()
                        .ifPresent(purpose -> json.putObject("display").put(purpose, true));
            default -> {}
        }
        Kept.store(json, Kept.of(members.kind()));
    }

    private void event(Members members) {
        ObjectNode event = members.json();
        ObjectNode after = Json.object().setAll(current).setAll(event);
        for (String name : List.of("timeZone", "recurrenceIdTimeZone")) {
            ZoneRepair.apply(event, name, after);
        }
        event.remove("timeZones");
        // 2.0 has only the six-digit form.
        event.path("color")
                .stringValueOpt()
                .filter(color -> color.matches("#\\p{XDigit}{3}"))
                .ifPresent(color -> event.put("color", color.replaceAll("\\p{XDigit}", "$0$0")));
        if (members.isTop() && after.hasNonNull("timeZone") && event.get("locations") instanceof ObjectNode locations) {
            takeEndZone(event, locations);
        }
    }

    private static void takeEndZone(ObjectNode event, ObjectNode locations) {
        for (String id : List.copyOf(locations.propertyNames())) {
            if (locations.get(id) instanceof ObjectNode location
                    && location.path("relativeTo").stringValue("").equals("end")
                    && location.hasNonNull("timeZone")) {
                event.set("endTimeZone", location.remove("timeZone"));
                if (Set.of("@type", "relativeTo")
                        .containsAll(location.removeNulls().propertyNames())) {
                    locations.remove(id);
                }
                if (locations.isEmpty()) {
                    event.putNull("locations");
                }
                return;
            }
        }
    }

    /** RFC 8984 section 4.3.5 has these pointers ignored, and an excluded occurrence's other patches mean nothing. */
    private static void override(ObjectNode patch) {
        if (patch.path("excluded").booleanValue(false)) {
            patch.retain("excluded");
        } else if (patch.path("excluded").isBoolean()) {
            patch.remove("excluded");
        }
        // privacy is not among them: ignoring it would show an occurrence that was meant to be hidden.
        Set<String> ignored = Set.of(
                "@type",
                "excludedRecurrenceRules",
                "method",
                "prodId",
                "recurrenceId",
                "recurrenceIdTimeZone",
                "recurrenceOverrides",
                "recurrenceRules",
                "replyTo",
                "sentBy",
                "timeZones",
                "uid");
        patch.remove(patch.propertyNames().stream()
                .filter(key -> ignored.contains(key.split("/", 2)[0]))
                .toList());
    }

    private static void participant(Members members) {
        ObjectNode participant = members.json();
        if (members.isWhole() && !participant.has("calendarAddress")) {
            participant
                    .path("email")
                    .stringValueOpt()
                    .filter(Syntax::isAddrSpec)
                    .ifPresentOrElse(
                            email -> participant.put(
                                    "calendarAddress",
                                    CalendarAddress.ofEmail(email).uri()),
                            () -> Kept.store(participant, Kept.NEEDING_AN_ADDRESS));
        }
    }
}
