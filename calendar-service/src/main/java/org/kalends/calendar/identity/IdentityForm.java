package org.kalends.calendar.identity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.kalends.contracts.DataType;
import org.kalends.jmap.Capability;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The two data types as which the same identities are served. */
enum IdentityForm {
    PARTICIPANT(DataType.PARTICIPANT_IDENTITY, Capability.CALENDARS) {
        @Override
        Set<String> properties() {
            return Set.of("id", "name", ADDRESS, "isDefault");
        }

        @Override
        Optional<CalendarAddress> address(ObjectNode wanted, List<Violation> violations) {
            Optional<CalendarAddress> address = uri(wanted.path(ADDRESS));
            if (address.isEmpty()) {
                violations.add(Violation.of(ADDRESS, "must be a URI, such as mailto:jane@example.com"));
            }
            return address;
        }

        @Override
        String rule() {
            return "calendarAddress must be mailto: and your email or one of your aliases";
        }
    },

    ASSIGNEE(DataType.ASSIGNEE_IDENTITY, Capability.TASKS) {
        @Override
        Set<String> properties() {
            return Set.of("id", "name", SEND_TO);
        }

        @Override
        Optional<CalendarAddress> address(ObjectNode wanted, List<Violation> violations) {
            JsonNode sendTo = wanted.path(SEND_TO);
            if (!sendTo.isObject()
                    || sendTo.isEmpty()
                    || !sendTo.propertyNames().stream().allMatch(METHOD.asMatchPredicate())
                    || sendTo.valueStream().anyMatch(value -> uri(value).isEmpty())) {
                violations.add(
                        Violation.of(SEND_TO, "must map methods to URIs, such as imip to mailto:jane@example.com"));
            }
            return sendTo.size() == 1 ? uri(sendTo.path(IMIP)) : Optional.empty();
        }

        @Override
        String rule() {
            return "sendTo must hold only imip, with mailto: and your email or one of your aliases";
        }
    };

    static final String ADDRESS = "calendarAddress";

    private static final String SEND_TO = "sendTo";
    private static final String IMIP = "imip";
    private static final Pattern METHOD = Pattern.compile("[A-Za-z0-9]+");

    private final DataType type;
    private final Capability capability;

    IdentityForm(DataType type, Capability capability) {
        this.type = type;
        this.capability = capability;
    }

    DataType type() {
        return type;
    }

    Capability capability() {
        return capability;
    }

    abstract Set<String> properties();

    /** The one address that a client asks for. If it is empty and no violation was added, the client broke the {@link #rule}. */
    abstract Optional<CalendarAddress> address(ObjectNode wanted, List<Violation> violations);

    /** Which addresses a user may claim. */
    abstract String rule();

    Set<String> serverSet() {
        return properties().contains("isDefault") ? Set.of("id", "isDefault") : Set.of("id");
    }

    /** Takes a ParticipantIdentity, or part of one. */
    ObjectNode show(ObjectNode identity) {
        ObjectNode shown = Json.object().setAll(identity);
        shown.putObject(SEND_TO).set(IMIP, identity.get(ADDRESS));
        return shown.retain(properties());
    }

    private static Optional<CalendarAddress> uri(JsonNode value) {
        return value.stringValueOpt().filter(Syntax::isUri).flatMap(CalendarAddress::parse);
    }
}
