package org.kalends.compat;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.kalends.compat.Walk.Members;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What was valid in RFC 8984 and is refused by 2.0. Lenient clients, and those of version 1.0, may send it. */
record Version1Forms(Context context) implements Consumer<Members> {
    /** Sets of participants, which 1.0 names by id and 2.0 by calendar address. */
    static final List<String> PARTICIPANT_SETS = List.of("delegatedTo", "delegatedFrom", "memberOf");

    private static final List<String> TIMES = List.of(
            "created",
            "updated",
            "start",
            "due",
            "duration",
            "estimatedDuration",
            "until",
            "acknowledged",
            "when",
            "offset",
            "scheduleUpdated");
    private static final Pattern FRACTION = Pattern.compile("(?<=\\d)\\.\\d+(?=[ZS]?$)");

    /** RFC 8984 section 4.3.5, without privacy: ignoring that would show an occurrence that was meant to be hidden. */
    private static final Set<String> IGNORED_IN_OVERRIDES = Set.of(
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
        for (String name : members.kind().type().isPresent() ? TIMES : List.<String>of()) {
            json.path(name)
                    .stringValueOpt()
                    .ifPresent(time -> json.put(name, FRACTION.matcher(time).replaceFirst("")));
        }
        Kept.store(json, Kept.of(members.kind()));
    }

    private void event(Members members) {
        ObjectNode event = members.json();
        event.remove("timeZones");
        // 2.0 has only the six-digit form.
        event.path("color")
                .stringValueOpt()
                .filter(color -> color.matches("#\\p{XDigit}{3}"))
                .ifPresent(color -> event.put("color", color.replaceAll("\\p{XDigit}", "$0$0")));
        if (!context.isFloating() && event.get("locations") instanceof ObjectNode locations) {
            takeEndZone(event, locations);
        }
        // A name that no zone is found for stays, and is refused.
        for (String name : List.of("timeZone", "recurrenceIdTimeZone", "endTimeZone")) {
            context.zone(event.path(name)).ifPresent(zone -> event.put(name, zone.id()));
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

    private void override(ObjectNode patch) {
        if (patch.path("excluded").booleanValue(false)) {
            patch.retain("excluded");
        } else if (patch.path("excluded").isBoolean()) {
            patch.remove("excluded");
        }
        patch.remove(patch.propertyNames().stream()
                .filter(key -> IGNORED_IN_OVERRIDES.contains(key.split("/", 2)[0]))
                .toList());
        endZoneInPatch(patch);
    }

    /** A pointer to the end location's zone. */
    void endZoneInPatch(ObjectNode patch) {
        context.endLocationId()
                .map(id -> patch.remove(Pointer.of("locations", id, "timeZone").toString()))
                .ifPresent(zone -> patch.set("endTimeZone", zone));
    }

    /** Removes what only 2.0 has, where the change takes away what it depends on. Such a client cannot know to. */
    static void dropDependents(ObjectNode change, ObjectNode current, boolean isPatch) {
        JsonNode main = current.path("mainLocationId");
        if (main.isString()
                && (!change.has("mainLocationId")
                        || change.path("mainLocationId").equals(main))) {
            String location = "locations/" + main.stringValue();
            boolean gone = (change.has("locations") || !isPatch)
                    ? !change.path("locations").path(main.stringValue()).hasNonNull("name")
                    : (change.has(location) && !change.path(location).hasNonNull("name"))
                            || change.path(location + "/name").isNull();
            if (gone) {
                change.putNull("mainLocationId");
            }
        }
        if (change.path("timeZone").isNull() && current.has("endTimeZone") && !change.has("endTimeZone")) {
            change.putNull("endTimeZone");
        }
    }

    private void participant(Members members) {
        ObjectNode participant = members.json();
        for (String name : PARTICIPANT_SETS) {
            Members.renameKeys(
                    participant.path(name), id -> context.addressOf(id).orElse(id));
        }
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
