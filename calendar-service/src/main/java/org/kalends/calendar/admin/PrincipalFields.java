package org.kalends.calendar.admin;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.calendar.credential.Passwords;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.calendar.principal.Profile;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A principal as the admin API reads and writes it, with the rules that need no other principal to check. */
final class PrincipalFields {
    private static final int MAX_ALIASES = 100;
    private static final int MAX_MEMBERS = 50_000;
    private static final int MAX_DELEGATES = 1000;

    private static final String AN_EMAIL = "an email address such as jane@example.com, of at most 254 octets";
    private static final String AN_ID = "the id of a principal";

    private PrincipalFields() {}

    static ObjectNode toJson(Id id, Principal principal) {
        return Json.object().put("id", id.value()).setAll(Principals.toJson(principal));
    }

    /** The password in a body, if it has one that {@link #parse} will accept. */
    static Optional<String> password(ObjectNode body) {
        return body.optional("password")
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .filter(Passwords::isUsable);
    }

    /** No field is an object, so a JSON merge patch (RFC 7396) just replaces those that it names. */
    static Principal merge(Id id, Principal current, ObjectNode patch) {
        ObjectNode merged = toJson(id, current).setAll(patch);
        List<Violation> fixed = Stream.of("id", "type")
                .filter(name -> !merged.path(name).equals(toJson(id, current).path(name)))
                .map(name -> Violation.of(name, "cannot be changed"))
                .toList();
        Refusal.check(HttpStatus.BAD_REQUEST, fixed);
        return parse(merged.without("id"));
    }

    static Principal parse(ObjectNode json) {
        Fields fields = new Fields(json);
        fields.require("type");
        Optional<PrincipalType> type =
                fields.text("type", "individual, group, location, resource or other", PrincipalFields::type);
        Profile profile = fields.profile();
        Principal principal = new Principal(
                type.orElse(PrincipalType.OTHER),
                profile.name(),
                profile.description(),
                fields.text("email", AN_EMAIL, Fields.where(Addresses::isEmail)).orElse(null),
                fields.list("aliases", MAX_ALIASES, AN_EMAIL, Fields.where(Addresses::isEmail)),
                profile.timeZone(),
                profile.workingHours(),
                fields.list("members", MAX_MEMBERS, AN_ID, Id::parse).stream()
                        .distinct()
                        .toList(),
                fields.list("delegates", MAX_DELEGATES, AN_ID, Id::parse).stream()
                        .distinct()
                        .toList(),
                fields.flag("disabled").orElse(false));
        String aPassword = "a string of 1 to " + Passwords.MAX_OCTETS + " octets in UTF-8, without NUL";
        if (fields.text("password", aPassword, Fields.where(Passwords::isUsable))
                        .isPresent()
                && !json.hasNonNull("email")) {
            fields.refuse("password", "needs an email to sign in with");
        }
        if (!principal.members().isEmpty() && type.isPresent() && type.get() != PrincipalType.GROUP) {
            fields.refuse("members", "is only for a group");
        }
        if (Addresses.claimableBy(principal).size() < Addresses.of(principal).size()) {
            fields.refuse("aliases", "must differ from each other and from the email");
        }
        fields.finish();
        return principal;
    }

    private static Optional<PrincipalType> type(String name) {
        return Arrays.stream(PrincipalType.values())
                .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(name))
                .findFirst();
    }
}
