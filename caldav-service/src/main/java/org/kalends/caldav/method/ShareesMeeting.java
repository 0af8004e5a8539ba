package org.kalends.caldav.method;

import java.util.List;
import java.util.Optional;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.node.Site;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.contracts.caldav.ScheduleAgents;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A client knows only its user's addresses, and names one as the organizer in a shared collection too. The account would
 * take that for a guest's copy, and invite nobody. So the account organizes, as it does for JMAP.
 */
record ShareesMeeting(Site site, Entries entries, Optional<Shown> current) {
    private static final String ORGANIZER = "organizerCalendarAddress";

    void handToAccount(List<ObjectNode> written) {
        ObjectNode first = written.get(0);
        if (entries.accountId().equals(site.exchange().user())
                || current.filter(shown -> !shown.content().isOrigin()).isPresent()
                || ScheduleAgents.clientReplies(first)
                || CalendarAddress.parse(first.path(ORGANIZER).asString(""))
                        .filter(site.services()::isOwn)
                        .isEmpty()) {
            return;
        }
        // Some clients move by a PUT and a DELETE, and the DELETE would cancel for guests who refuse the new organizer.
        if (current.isEmpty() && isOrganizedInOwnAccount(first.path("uid"))) {
            throw new Attempts(site)
                    .conflict(
                            "unique-scheduling-object-resource",
                            Optional.empty(),
                            "You organize this meeting in your own account, and it cannot pass to another");
        }
        // Without one, event-service gives the account's address.
        Optional<JsonNode> stored =
                current.map(shown -> shown.content().entries().get(0).get(ORGANIZER));
        written.forEach(entry ->
                stored.ifPresentOrElse(address -> entry.set(ORGANIZER, address), () -> entry.remove(ORGANIZER)));
    }

    private boolean isOrganizedInOwnAccount(JsonNode uid) {
        JsonNode ids = call("query", Json.object().set("filter", Json.object().set("uid", uid)))
                .path("ids");
        ObjectNode get = Json.object().set("ids", ids);
        get.putArray("properties").add(ORGANIZER);
        return !ids.isEmpty()
                && call("get", get)
                        .path("list")
                        .valueStream()
                        .flatMap(entry ->
                                CalendarAddress.parse(entry.path(ORGANIZER).asString("")).stream())
                        .anyMatch(site.services()::isOwn);
    }

    private ObjectNode call(String verb, ObjectNode arguments) {
        DataType type = entries.collection().holdsTasks() ? DataType.TASK : DataType.CALENDAR_EVENT;
        return site.services()
                .call(
                        Service.EVENT_SERVICE,
                        type.typeName() + "/" + verb,
                        site.services().arguments().setAll(arguments));
    }
}
