package org.kalends.calendar.people;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Profile;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jmap.Capability;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.AccountObject;
import org.kalends.kit.Limits;
import tools.jackson.databind.node.ObjectNode;

/**
 * Principal objects as one user sees them.
 *
 * @param sharedAccounts those in which the user can see a calendar
 * @param showsFreeBusy whether the user may read the free/busy in someone else's account
 */
record PrincipalView(
        Id userId, Set<Id> sharedAccounts, Predicate<Id> showsFreeBusy, boolean withWorkingHours, Limits limits) {
    static final Set<String> SERVER_SET = Set.of("id", "capabilities", "accounts");

    private static final Set<String> STANDARD = Set.of("type", "name", "description", "email", "timeZone");

    boolean hasProperty(String name) {
        return SERVER_SET.contains(name)
                || STANDARD.contains(name)
                || (withWorkingHours && name.equals(Profile.WORKING_HOURS));
    }

    boolean hasAccount(Id principalId) {
        return principalId.equals(userId) || sharedAccounts.contains(principalId);
    }

    static String type(Principal principal) {
        return principal.type().name().toLowerCase(Locale.ROOT);
    }

    ObjectNode toJson(Id id, Principal principal) {
        ObjectNode json = Json.object()
                .put("id", id.value())
                .put("type", type(principal))
                .put("email", principal.email())
                .setAll(Profile.of(principal).toJson());
        if (!withWorkingHours) {
            json.remove(Profile.WORKING_HOURS);
        }
        json.putObject("capabilities")
                .putObject(Capability.CALENDARS.uri())
                .put("accountId", hasAccount(id) ? id.value() : null)
                .put("mayGetAvailability", id.equals(userId) || showsFreeBusy.test(id))
                .put("mayShareWith", !id.equals(userId))
                .put(
                        "calendarAddress",
                        Addresses.email(principal).map(CalendarAddress::uri).orElse(null));
        json.putNull("accounts");
        if (hasAccount(id)) {
            json.putObject("accounts")
                    .set(id.value(), AccountObject.of(Accounts.describe(id, principal, userId), userId, limits));
        }
        return json;
    }
}
