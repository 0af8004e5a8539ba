package org.kalends.kit;

import org.kalends.contracts.calls.SignIn;
import org.kalends.jmap.Capability;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The Account object (RFC 8620 section 2), which is the same in the Session and in a Principal. */
public final class AccountObject {
    private static final String PRINCIPALS_OWNER = "urn:ietf:params:jmap:principals:owner";

    private AccountObject() {}

    /** A user finds the principals, their own and every other account's, in their own account. */
    public static ObjectNode of(SignIn.Account account, Id userId, Limits limits) {
        ObjectNode json = Json.object()
                .put("name", account.name())
                .put("isPersonal", account.isPersonal())
                .put("isReadOnly", account.isReadOnly());
        ObjectNode supported = json.putObject("accountCapabilities");
        supported.putObject(Capability.CORE.uri());
        supported
                .putObject(Capability.CALENDARS.uri())
                .putNull("maxCalendarsPerEvent")
                .put("minDateTime", "0001-01-01T00:00:00Z")
                .put("maxDateTime", "9999-12-31T23:59:59Z")
                .put("maxExpandedQueryDuration", "P" + limits.maxExpandedQueryDays() + "D")
                .put("maxParticipantsPerEvent", limits.maxParticipantsPerEvent())
                .put("mayCreateCalendar", account.mayCreateCalendar());
        supported.putObject(Capability.CALENDARS_PARSE.uri());
        addTasks(supported, account, limits);
        supported.putObject(Capability.FEEDS.uri());
        supported
                .putObject(PRINCIPALS_OWNER)
                .put("accountIdForPrincipal", userId.value())
                .put("principalId", account.id().value());
        if (account.id().equals(userId)) {
            supported.putObject(Capability.PRINCIPALS.uri()).put("currentUserPrincipalId", userId.value());
            supported
                    .putObject(Capability.PRINCIPALS_AVAILABILITY.uri())
                    .put("maxAvailabilityDuration", "P" + limits.maxAvailabilityDays() + "D");
            supported
                    .putObject(Capability.SCHEDULING.uri())
                    .put("maxPrincipalsInFindTimes", limits.maxPrincipalsInFindTimes());
        }
        return json;
    }

    /** Draft-01 has every value under the base capability, and draft-06 moves two of them to extensions. */
    private static void addTasks(ObjectNode supported, SignIn.Account account, Limits limits) {
        String expanded = "P" + limits.maxExpandedQueryDays() + "D";
        supported
                .putObject(Capability.TASKS.uri())
                .put("shareesActAs", "self")
                .put("minDateTime", "0001-01-01T00:00:00")
                .put("maxDateTime", "9999-12-31T23:59:59")
                .put("maxExpandedQueryDuration", expanded)
                .put("maxAssigneesPerTask", limits.maxParticipantsPerEvent())
                .put("mayCreateTaskList", account.mayCreateCalendar());
        supported.putObject(Capability.TASKS_RECURRENCES.uri()).put("maxExpandedQueryDuration", expanded);
        supported
                .putObject(Capability.TASKS_ASSIGNEES.uri())
                .put("maxParticipantsPerTask", limits.maxParticipantsPerEvent());
        supported.putObject(Capability.TASKS_ALERTS.uri());
        supported.putObject(Capability.TASKS_MULTILINGUAL.uri());
    }
}
