package org.kalends.event.search;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kalends.jscalendar.EntryKind;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The text conditions of a filter, each with the texts of an event or a task that it searches. */
public enum TextField {
    TEXT("text"),
    TITLE("title"),
    DESCRIPTION("description"),
    LOCATION("location"),
    OWNER("owner"),
    ATTENDEE("attendee"),
    PARTICIPANT("participant"),
    ASSIGNEE("assignee");

    /** The top-level properties that any field reads. */
    static final Set<String> SOURCES = Set.of(
            "title",
            "description",
            "descriptionContentType",
            "locations",
            "virtualLocations",
            "participants",
            "links",
            "keywords",
            "localizations",
            "checklists",
            "comments");

    /** The members of nested objects that hold searchable text. */
    private static final Set<String> LEAVES =
            Set.of("title", "name", "description", "email", "calendarAddress", "message");

    private static final Pattern INVISIBLE =
            Pattern.compile("(?is)<(style|script)\\b.*?(?:</\\1>|\\z)|</?(?:a|b|i|u|em|strong|span|font)\\b[^<>]*>");
    private static final Pattern TAG = Pattern.compile("<[^<>]*>");
    private static final String MAILTO = "mailto:";

    private final String condition;

    TextField(String condition) {
        this.condition = condition;
    }

    public static List<TextField> of(EntryKind kind) {
        return Arrays.stream(values())
                .filter(field -> field != ASSIGNEE || kind == EntryKind.TASK)
                .toList();
    }

    /** Its name in a FilterCondition. */
    public String condition() {
        return condition;
    }

    /** Whether an override can make its occurrence match differently from the series. */
    public static boolean affectedBy(JsonNode override) {
        return override.propertyNames().stream()
                .map(pointer -> pointer.split("/", -1))
                .anyMatch(tokens -> SOURCES.contains(tokens[0])
                        && (tokens.length < 3
                                || isLeaf(tokens[2])
                                || tokens[2].equals("roles")
                                || tokens[2].equals("checkItems")));
    }

    List<String> in(ObjectNode event) {
        return texts(event).toList();
    }

    private Stream<String> texts(ObjectNode event) {
        return switch (this) {
            case TITLE -> event.path("title").stringValueOpt().stream();
            case DESCRIPTION ->
                event.path("description").stringValueOpt().map(text -> isHtml(event) ? plain(text) : text).stream();
            case LOCATION -> event.path("locations").valueStream().flatMap(TextField::leaves);
            case OWNER -> people(event, EntryKind.of(event)::isOwner);
            case ASSIGNEE ->
                people(
                        event,
                        event.path("participants").valueStream().anyMatch(TextField::isAssigned)
                                ? TextField::isAssigned
                                : TextField::attends);
            case ATTENDEE -> people(event, TextField::attends);
            case PARTICIPANT -> people(event, participant -> true);
            case TEXT ->
                Stream.of(
                                TITLE.texts(event),
                                DESCRIPTION.texts(event),
                                EntryKind.of(event) == EntryKind.TASK ? notes(event) : Stream.<String>empty(),
                                event.path("keywords").propertyNames().stream(),
                                event.path("localizations")
                                        .valueStream()
                                        .flatMap(patch -> patch.properties().stream())
                                        .filter(entry -> isLeaf(entry.getKey()))
                                        .flatMap(entry -> entry.getValue().stringValueOpt().stream()),
                                Stream.of("locations", "virtualLocations", "participants", "links")
                                        .flatMap(name -> event.path(name).valueStream())
                                        .flatMap(TextField::leaves))
                        .flatMap(texts -> texts);
        };
    }

    private static Stream<String> notes(ObjectNode task) {
        return Stream.concat(
                        task.path("comments").valueStream(),
                        task.path("checklists")
                                .valueStream()
                                .flatMap(list -> Stream.concat(
                                        Stream.of(list), list.path("checkItems").valueStream())))
                .flatMap(TextField::leaves);
    }

    /** iCalendar has no such role, so a task in which nobody has it is assigned to its attendees. */
    private static boolean isAssigned(JsonNode participant) {
        return participant.path("roles").has("assignee");
    }

    /** JSCalendar 2.0 has no "attendee" role: an attendee there is required, optional or without a role. */
    private static boolean attends(JsonNode participant) {
        JsonNode roles = participant.path("roles");
        return roles.isEmpty() || roles.has("attendee") || roles.has("required") || roles.has("optional");
    }

    /** Most participants have their email address only as their calendar address. */
    private static Stream<String> people(ObjectNode event, Predicate<JsonNode> wanted) {
        return event.path("participants")
                .valueStream()
                .filter(wanted)
                .flatMap(participant ->
                        Stream.of("name", "email", "calendarAddress").flatMap(name -> leaf(participant, name)));
    }

    /** Takes a name, or a pointer that ends in one. */
    static boolean isLeaf(String pointer) {
        return LEAVES.contains(pointer.substring(pointer.lastIndexOf('/') + 1));
    }

    private static Stream<String> leaves(JsonNode object) {
        return LEAVES.stream().flatMap(name -> leaf(object, name));
    }

    private static Stream<String> leaf(JsonNode object, String name) {
        Stream<String> text = object.path(name).stringValueOpt().stream();
        return name.equals("calendarAddress")
                ? text.filter(uri -> uri.regionMatches(true, 0, MAILTO, 0, MAILTO.length()))
                        .map(uri -> uri.substring(MAILTO.length()))
                : text;
    }

    private static boolean isHtml(ObjectNode event) {
        return event.path("descriptionContentType")
                .stringValue("")
                .toLowerCase(Locale.ROOT)
                .startsWith("text/html");
    }

    static String plain(String html) {
        return HtmlUtils.htmlUnescape(
                TAG.matcher(INVISIBLE.matcher(html).replaceAll("")).replaceAll(" "));
    }
}
