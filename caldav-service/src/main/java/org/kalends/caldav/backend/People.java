package org.kalends.caldav.backend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.jmap.Capability;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The directory of principals. */
public record People(Services services) {
    /** @param type as JMAP has it */
    public record Person(
            Id id,
            String name,
            String type,
            @Nullable String email,
            @Nullable String calendarAddress) {}

    public List<Person> get(List<Id> ids) {
        ObjectNode arguments = services.arguments().set("ids", Json.MAPPER.valueToTree(ids));
        return services.call(Service.CALENDAR_SERVICE, "Principal/get", arguments)
                .path("list")
                .valueStream()
                .map(each -> new Person(
                        new Id(each.path("id").stringValue()),
                        each.path("name").asString(""),
                        each.path("type").asString(""),
                        each.path("email").stringValue(null),
                        each.path("capabilities")
                                .path(Capability.CALENDARS.uri())
                                .path("calendarAddress")
                                .stringValue(null)))
                .toList();
    }

    public List<Id> query(ObjectNode filter, int limit) {
        ObjectNode arguments = services.arguments().put("limit", limit).set("filter", filter);
        return services.call(Service.CALENDAR_SERVICE, "Principal/query", arguments)
                .path("ids")
                .valueStream()
                .map(id -> new Id(id.stringValue()))
                .toList();
    }
}
