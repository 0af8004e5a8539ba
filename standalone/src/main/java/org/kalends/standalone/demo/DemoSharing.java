package org.kalends.standalone.demo;

import org.kalends.json.Json;
import org.kalends.standalone.client.Account;
import org.kalends.standalone.host.StartException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lets one demo user read another's default calendar. */
final class DemoSharing {
    private DemoSharing() {}

    /** A calendar that is shared already stays as it is. */
    static void addMissing(Account owner, Account sharee, String shareesName) {
        JsonNode calendar = DemoEvents.defaultCalendar(owner);
        if (!calendar.hasNonNull("shareWith")) {
            ObjectNode share = Json.object();
            share.putObject("shareWith")
                    .putObject(sharee.id())
                    .put("mayReadFreeBusy", true)
                    .put("mayReadItems", true)
                    .put("mayUpdatePrivate", true);
            update(owner, owner.id(), calendar, share);
            update(
                    sharee,
                    owner.id(),
                    calendar,
                    Json.object().put("isSubscribed", true).put("name", shareesName));
        }
    }

    private static void update(Account user, String accountId, JsonNode calendar, ObjectNode patch) {
        ObjectNode arguments = Json.object().put("accountId", accountId);
        arguments.putObject("update").set(calendar.required("id").asString(), patch);
        user.call("Calendar/set", arguments).path("notUpdated").forEach(error -> {
            throw new StartException("sharing a calendar was refused: " + Account.describe(error));
        });
    }
}
