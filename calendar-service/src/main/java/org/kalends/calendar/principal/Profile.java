package org.kalends.calendar.principal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** What both a user and an administrator can say about a principal, with the rules for it. */
public record Profile(
        String name,
        @Nullable String description,
        @Nullable String timeZone,
        @Nullable List<WorkingPeriod> workingHours) {
    public static final String WORKING_HOURS = "workingHours";
    public static final Set<String> PROPERTIES = Set.of("name", "description", "timeZone", WORKING_HOURS);

    /** Completes "must be". */
    public static final String A_NAME = "a string of 1 to 255 octets, not blank and without control characters";

    private static final int MAX_NAME_OCTETS = 255;
    private static final int MAX_DESCRIPTION_OCTETS = 2000;

    public static Profile of(Principal principal) {
        return new Profile(principal.name(), principal.description(), principal.timeZone(), principal.workingHours());
    }

    /** Reads these properties of the object. The result is of use only if no violation was added. */
    public static Profile parse(ObjectNode json, List<Violation> violations) {
        if (!json.hasNonNull("name")) {
            violations.add(Violation.of("name", "is required"));
        }
        return new Profile(
                text(json, "name", A_NAME, Profile::isName, violations).orElse(""),
                text(
                                json,
                                "description",
                                "a string of at most " + MAX_DESCRIPTION_OCTETS + " octets, without NUL",
                                text -> text.indexOf(0) < 0 && text.getBytes(UTF_8).length <= MAX_DESCRIPTION_OCTETS,
                                violations)
                        .orElse(null),
                text(
                                json,
                                "timeZone",
                                "an IANA time zone such as Europe/Berlin",
                                zone -> Zone.of(zone).isPresent(),
                                violations)
                        .orElse(null),
                json.hasNonNull(WORKING_HOURS) ? WorkingHours.parse(json.path(WORKING_HOURS), violations) : null);
    }

    public static boolean isName(String name) {
        return !name.isBlank()
                && name.getBytes(UTF_8).length <= MAX_NAME_OCTETS
                && name.chars().noneMatch(Character::isISOControl);
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("name", name)
                .put("description", description)
                .put("timeZone", timeZone)
                .set(WORKING_HOURS, workingHours == null ? null : WorkingHours.toJson(workingHours));
    }

    public Principal applyTo(Principal principal) {
        return new Principal(
                principal.type(),
                name,
                description,
                principal.email(),
                principal.aliases(),
                timeZone,
                workingHours,
                principal.members(),
                principal.delegates(),
                principal.disabled());
    }

    private static Optional<String> text(
            ObjectNode json, String name, String expected, Predicate<String> allowed, List<Violation> violations) {
        if (!json.hasNonNull(name)) {
            return Optional.empty();
        }
        Optional<String> text = json.path(name).stringValueOpt().filter(allowed);
        if (text.isEmpty()) {
            violations.add(Violation.of(name, "must be " + expected));
        }
        return text;
    }
}
