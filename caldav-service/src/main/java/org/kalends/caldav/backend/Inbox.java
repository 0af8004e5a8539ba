package org.kalends.caldav.backend;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Pages;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The scheduling inbox (RFC 6638 section 2.2). Messages are applied as they arrive, and each leaves a notification, so the
 * inbox is the user's notifications as iTIP. To delete one dismisses it for JMAP too.
 */
public record Inbox(Services services, Id accountId) implements Members {
    private static final String SUFFIX = ".ics";
    private static final String BETWEEN_STATES = ".";
    private static final List<DataType> TYPES =
            List.of(DataType.CALENDAR_EVENT_NOTIFICATION, DataType.TASK_NOTIFICATION);

    /** Each may hold an event of the largest size. */
    private static final int PAGE = 20;

    @Override
    public boolean filters(String component) {
        return false;
    }

    public String state() {
        return TYPES.stream()
                .map(type -> call(type, "get", services.arguments().set("ids", Json.array()))
                        .path("state")
                        .asString(""))
                .collect(Collectors.joining(BETWEEN_STATES));
    }

    @Override
    public void all(@Nullable TimeRange range, boolean withContent, Listing listing) throws IOException {
        for (DataType type : TYPES) {
            read(type, ids(call(type, "query", services.arguments()).path("ids")), listing);
        }
    }

    @Override
    public void named(List<String> names, boolean withContent, Listing listing) throws IOException {
        Set<String> missing = new LinkedHashSet<>(names);
        for (DataType type : TYPES) {
            read(type, missing.stream().flatMap(name -> id(name).stream()).toList(), resource -> {
                missing.remove(resource.name());
                listing.found(resource);
            });
        }
        for (String name : missing) {
            listing.missing(name);
        }
    }

    @Override
    public Listing.End changed(ResourceQuery.Sync sync, boolean withContent, Listing listing) throws IOException {
        if (sync.since() == null) {
            String state = state();
            all(null, withContent, listing);
            return new Listing.End(state, false);
        }
        String[] states = sync.since().split(Pattern.quote(BETWEEN_STATES), -1);
        if (states.length != TYPES.size()) {
            throw Services.invalidToken("The token is not one that this server gave for the inbox");
        }
        for (int i = 0; i < states.length; i++) {
            JsonNode changes;
            do {
                changes = call(TYPES.get(i), "changes", services.arguments().put("sinceState", states[i]));
                read(TYPES.get(i), ids(changes.path("created")), listing);
                for (Id id : ids(changes.path("destroyed"))) {
                    listing.missing(id + SUFFIX);
                }
                states[i] = changes.path("newState").asString("");
            } while (changes.path("hasMoreChanges").asBoolean(false));
        }
        return new Listing.End(String.join(BETWEEN_STATES, states), false);
    }

    public int countChanged(ResourceQuery.Sync sync) throws IOException {
        AtomicInteger count = new AtomicInteger();
        changed(sync, false, new Listing() {
            @Override
            public void found(Resource resource) {
                count.incrementAndGet();
            }

            @Override
            public void missing(String name) {
                count.incrementAndGet();
            }
        });
        return count.get();
    }

    public void delete(Resource message) {
        boolean isTask = EntryKind.of(message.content().entries().get(0)) == EntryKind.TASK;
        ObjectNode arguments = services.arguments();
        arguments.putArray("destroy").add(id(message.name()).orElseThrow().value());
        call(isTask ? DataType.TASK_NOTIFICATION : DataType.CALENDAR_EVENT_NOTIFICATION, "set", arguments);
    }

    private void read(DataType type, List<Id> ids, Listing listing) throws IOException {
        for (List<Id> page : Pages.of(ids, PAGE)) {
            ObjectNode arguments = services.arguments().set("ids", Json.MAPPER.valueToTree(page));
            for (JsonNode notification : call(type, "get", arguments).path("list")) {
                Optional<Resource.Content> message = Messages.of(
                        notification, type == DataType.TASK_NOTIFICATION ? "task" : "event", services::isOwn);
                if (message.isPresent()) {
                    listing.found(Resource.of(notification.path("id").stringValue() + SUFFIX, message.get()));
                }
            }
        }
    }

    private ObjectNode call(DataType type, String verb, ObjectNode arguments) {
        return services.call(Service.EVENT_SERVICE, type.typeName() + "/" + verb, arguments);
    }

    private static Optional<Id> id(String name) {
        return name.endsWith(SUFFIX) ? Id.parse(name.substring(0, name.length() - SUFFIX.length())) : Optional.empty();
    }

    private static List<Id> ids(JsonNode list) {
        return list.valueStream().map(id -> new Id(id.stringValue())).toList();
    }
}
