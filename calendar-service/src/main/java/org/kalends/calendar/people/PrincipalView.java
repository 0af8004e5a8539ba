package org.kalends.calendar.people;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Profile;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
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
 * @param sharedAccounts those in which the user can see a calendar or a task list
 * @param showsFreeBusy whether the user may read the free/busy in someone else's account
 */
record PrincipalView(
        Id userId, Set<Id> sharedAccounts, Predicate<Id> showsFreeBusy, boolean withWorkingHours, Limits limits) {
    static final Set<String> SERVER_SET = Set.of("id", "capabilities", "accounts");

    private static final Set<String> STANDARD = Set.of("type", "name", "description", "email", "timeZone");

    /** These are booked, and take no tasks. */
    private static final Set<PrincipalType> BOOKED = Set.of(PrincipalType.LOCATION, PrincipalType.RESOURCE);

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
        String accountId = hasAccount(id) ? id.value() : null;
        ObjectNode account =
                hasAccount(id) ? AccountObject.of(Accounts.describe(id, principal, userId), userId, limits) : null;
        String address = Addresses.email(principal).map(CalendarAddress::uri).orElse(null);
        ObjectNode capabilities = json.putObject("capabilities");
        capabilities
                .putObject(Capability.CALENDARS.uri())
                .put("accountId", accountId)
                .put("mayGetAvailability", id.equals(userId) || showsFreeBusy.test(id))
                .put("mayShareWith", !id.equals(userId))
                .put("calendarAddress", address);
        capabilities
                .putObject(Capability.TASKS.uri())
                .put("accountId", accountId)
                .set("account", account)
                .put("mayShareWith", !id.equals(userId))
                .set(
                        "sendTo",
                        address == null || BOOKED.contains(principal.type())
                                ? null
                                : Json.object().put("imip", address));
        json.set("accounts", account == null ? null : Json.object().set(id.value(), account.deepCopy()));
        return json;
    }
}
