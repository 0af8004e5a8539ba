package org.kalends.compat;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Pointer;

/** What a JSON object inside an event is, by where it stands. */
enum Kind {
    EVENT("Event"),
    /** Its keys are pointers into the event. */
    OVERRIDE(null),
    PARTICIPANT("Participant"),
    LOCATION("Location"),
    VIRTUAL_LOCATION("VirtualLocation"),
    LINK("Link"),
    ALERT("Alert"),
    TRIGGER("OffsetTrigger"),
    RELATION("Relation"),
    RULE("RecurrenceRule"),
    N_DAY("NDay"),
    OVERRIDES(null),
    PARTICIPANTS(null),
    LOCATIONS(null),
    VIRTUAL_LOCATIONS(null),
    LINKS(null),
    ALERTS(null),
    RELATIONS(null),
    /** Unknown or a vendor's, and so left exactly as it is. */
    OTHER(null);

    private final @Nullable String type;

    Kind(@Nullable String type) {
        this.type = type;
    }

    /** The {@code @type} that such an object has unless it says otherwise; empty for a map. */
    Optional<String> type() {
        return Optional.ofNullable(type);
    }

    Kind at(List<String> tokens) {
        Kind kind = this;
        for (String token : tokens) {
            kind = kind.child(token);
        }
        return kind;
    }

    /** The kind of a member's value or, for an array, of its elements. */
    Kind child(String name) {
        return switch (this) {
            case EVENT ->
                switch (name) {
                    case "recurrenceOverrides" -> OVERRIDES;
                    case "participants" -> PARTICIPANTS;
                    case "locations" -> LOCATIONS;
                    case "virtualLocations" -> VIRTUAL_LOCATIONS;
                    case "links" -> LINKS;
                    case "alerts" -> ALERTS;
                    case "relatedTo" -> RELATIONS;
                    case "recurrenceRule", "recurrenceRules" -> RULE;
                    default -> OTHER;
                };
            case OVERRIDE ->
                Pointer.parse(name).map(pointer -> EVENT.at(pointer.tokens())).orElse(OTHER);
            case PARTICIPANT, LOCATION -> name.equals("links") ? LINKS : OTHER;
            case ALERT -> name.equals("trigger") ? TRIGGER : name.equals("relatedTo") ? RELATIONS : OTHER;
            case RULE -> name.equals("byDay") ? N_DAY : OTHER;
            case OVERRIDES -> OVERRIDE;
            case PARTICIPANTS -> PARTICIPANT;
            case LOCATIONS -> LOCATION;
            case VIRTUAL_LOCATIONS -> VIRTUAL_LOCATION;
            case LINKS -> LINK;
            case ALERTS -> ALERT;
            case RELATIONS -> RELATION;
            case VIRTUAL_LOCATION, LINK, TRIGGER, RELATION, N_DAY, OTHER -> OTHER;
        };
    }
}
