package org.kalends.standalone.client;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The calendars of an account, or its task lists. */
final class Calendars {
    /** The default task list is the inbox. */
    record Calendar(String id, String name, boolean isDefault, Set<String> workflowStatuses) {}

    private final Account account;
    private final EntryKind kind;
    private final Vocabulary words;
    private List<Calendar> all;

    Calendars(Account account, EntryKind kind) {
        this.account = account;
        this.kind = kind;
        this.words = Vocabulary.of(kind);
        this.all = fetch();
    }

    private List<Calendar> fetch() {
        ObjectNode arguments = Json.object();
        (kind == EntryKind.TASK ? List.of("name", "role", "workflowStatuses") : List.of("name", "isDefault"))
                .forEach(arguments.putArray("properties")::add);
        return account.call(words.collectionType() + "/get", arguments)
                .path("list")
                .valueStream()
                .map(json -> new Calendar(
                        json.path("id").asString(""),
                        json.path("name").asString(""),
                        json.path("isDefault").asBoolean(false)
                                || json.path("role").stringValue("").equals("inbox"),
                        json.path("workflowStatuses")
                                .valueStream()
                                .map(JsonNode::asString)
                                .collect(Collectors.toSet())))
                .toList();
    }

    Map<String, String> namesById() {
        return all.stream().collect(Collectors.toMap(Calendar::id, Calendar::name));
    }

    Calendar defaultCalendar() {
        return all.stream()
                .filter(Calendar::isDefault)
                .findFirst()
                .orElseThrow(() -> new ClientException(
                        "the account has no " + (kind == EntryKind.TASK ? "inbox for tasks" : "default calendar")
                                + "; name one with " + words.option()));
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
            throw new ClientException(
                    found.size() + " " + words.collectionNoun() + "s are named \"" + name + "\"; rename one");
        }
        return found.stream().findFirst();
    }

    Calendar existing(String name) {
        return named(name)
                .orElseThrow(() -> new ClientException(
                        "there is no " + words.collectionNoun() + " named \"" + name + "\"; the account has "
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
        JsonNode result = account.call(words.collectionType() + "/set", arguments);
        if (result.path("notCreated").has("new") && calendar.size() > 1) {
            return create(name, Json.object());
        }
        String id = result.at("/created/new/id")
                .stringValueOpt()
                .orElseThrow(() -> new ClientException("cannot create " + words.collectionNoun() + " \"" + name + "\": "
                        + Account.describe(result.at("/notCreated/new"))));
        all = fetch();
        return all.stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseGet(() -> new Calendar(id, name, false, Set.of()));
    }
}
