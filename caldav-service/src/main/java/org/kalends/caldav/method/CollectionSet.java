package org.kalends.caldav.method;

import static org.kalends.caldav.xml.Names.dav;

import java.util.Optional;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.contracts.caldav.Home;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Calendar/set or TaskList/set for one collection. */
record CollectionSet(Site site, DataType type, Id accountId) {
    /** Each of these two returns the SetError, if there is one. */
    Optional<JsonNode> create(String segment, ObjectNode properties) {
        ObjectNode arguments = Json.object().put(Home.SEGMENT_ARGUMENT, segment);
        arguments.putObject("create").set("new", properties);
        return call(arguments).path("notCreated").optional("new");
    }

    Optional<JsonNode> update(Id id, ObjectNode patch) {
        ObjectNode arguments = Json.object();
        arguments.putObject("update").set(id.value(), patch);
        return call(arguments).path("notUpdated").optional(id.value());
    }

    void makeDefault(Id id) {
        call(Json.object().put("onSuccessSetIsDefault", id.value()));
    }

    void destroy(Id id) {
        ObjectNode arguments =
                Json.object().put(type == DataType.TASK_LIST ? "onDestroyRemoveTasks" : "onDestroyRemoveEvents", true);
        arguments.putArray("destroy").add(id.value());
        call(arguments).path("notDestroyed").optional(id.value()).ifPresent(error -> {
            throw refusal(error);
        });
    }

    static DavError refusal(JsonNode error) {
        String cause = error.path("description").asString("");
        return switch (error.path("type").asString("")) {
            case "notFound" -> DavError.notFound();
            case "alreadyExists" -> exists();
            case "overQuota", "tooLarge" -> DavError.overQuota(cause);
            case "invalidProperties" -> new DavError(HttpStatus.CONFLICT, cause);
            default -> new DavError(HttpStatus.FORBIDDEN, cause);
        };
    }

    static DavError exists() {
        return new DavError(
                HttpStatus.METHOD_NOT_ALLOWED,
                Element.of(dav("resource-must-be-null")),
                "Something is at this path already");
    }

    private ObjectNode call(ObjectNode arguments) {
        return site.services()
                .call(
                        Service.CALENDAR_SERVICE,
                        type.typeName() + "/set",
                        arguments.put("accountId", accountId.value()));
    }
}
