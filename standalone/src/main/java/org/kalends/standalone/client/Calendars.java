package org.kalends.standalone.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The calendars of an account. */
final class Calendars {
    record Calendar(String id, String name, boolean isDefault) {}

    private final Account account;
    private final List<Calendar> all;

    Calendars(Account account) {
        this.account = account;
        ObjectNode arguments = Json.object();
        arguments.putArray("properties").add("name").add("isDefault");
        this.all = account.call("Calendar/get", arguments)
                .path("list")
                .valueStream()
                .map(json -> new Calendar(
                        json.path("id").asString(""),
                        json.path("name").asString(""),
                        json.path("isDefault").asBoolean(false)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    Account account() {
        return account;
    }

    Map<String, String> namesById() {
        return all.stream().collect(Collectors.toMap(Calendar::id, Calendar::name));
    }

    Calendar defaultCalendar() {
        return all.stream()
                .filter(Calendar::isDefault)
                .findFirst()
                .orElseThrow(
                        () -> new ClientException("the account has no default calendar; name one with --calendar"));
    }

    /** Case matters only where it tells two calendars apart. */
    Optional<Calendar> named(String name) {
        List<Calendar> exact =
                all.stream().filter(calendar -> calendar.name().equals(name)).toList();
        List<Calendar> found = exact.isEmpty()
                ? all.stream()
                        .filter(calendar -> calendar.name().equalsIgnoreCase(name))
                        .toList()
                : exact;
        if (found.size() > 1) {
            throw new ClientException(found.size() + " calendars are named \"" + name + "\"; rename one");
        }
        return found.stream().findFirst();
    }

    Calendar existing(String name) {
        return named(name)
                .orElseThrow(() -> new ClientException("there is no calendar named \"" + name + "\"; the account has "
                        + all.stream()
                                .map(calendar -> '"' + calendar.name() + '"')
                                .sorted()
                                .collect(Collectors.joining(", "))));
    }

    /** @param wishes further properties, which are given up if the server refuses them */
    Calendar create(String name, ObjectNode wishes) {
        ObjectNode arguments = Json.object();
        ObjectNode calendar = wishes.deepCopy().put("name", name);
        arguments.putObject("create").set("new", calendar);
        JsonNode result = account.call("Calendar/set", arguments);
        if (result.path("notCreated").has("new") && calendar.size() > 1) {
            return create(name, Json.object());
        }
        String id = result.at("/created/new/id")
                .stringValueOpt()
                .orElseThrow(() -> new ClientException(
                        "cannot create calendar \"" + name + "\": " + Account.describe(result.at("/notCreated/new"))));
        Calendar created = new Calendar(id, name, false);
        all.add(created);
        return created;
    }
}
