package org.kalends.scheduling.wording;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kalends.itip.Authority;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.json.Json;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a person is told of an event or a task, in a mail and on the RSVP page alike. All of it is plain text. */
public record Summary(String title, List<Fact> facts, String description) {
    private static final int MAX_LINE = 200;
    private static final int MAX_URL = 2000;
    private static final int MAX_DESCRIPTION = 10_000;
    private static final int MAX_ITEMS = 20;
    private static final Pattern BREAK_TAG = Pattern.compile("(?i)<br\\b[^<>]*+>|</(?:p|div|li|tr|h[1-6])>");
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern WEB_URL = Pattern.compile("(?i)https?://[!-~]+");

    public record Fact(String label, List<Item> items) {}

    /** {@code url} is empty, or else http or https. */
    public record Item(String text, String url) {}

    /** @param message a scheduling message of ours, which may have little but a uid */
    public static Summary of(ObjectNode message, Instant now) {
        List<Fact> facts = new ArrayList<>();
        boolean repeats = message.hasNonNull("recurrenceRule");
        boolean isTask = EntryKind.of(message) == EntryKind.TASK;
        add(facts, repeats ? (isTask ? "First time" : "Starts") : "When", Stream.of(Dates.period(message)));
        add(facts, "Progress", isTask ? Stream.of(TaskWords.progress(message)) : Stream.empty());
        add(facts, "Repeats", repeats ? Stream.of(RuleWords.of(message.path("recurrenceRule"))) : Stream.empty());
        add(facts, repeats ? "Exceptions" : "Other dates", exceptions(message, now));
        add(
                facts,
                "Where",
                message.path("locations")
                        .valueStream()
                        .map(place -> place.path("name").stringValue("")));
        addItems(
                facts,
                "Online",
                message.path("virtualLocations")
                        .valueStream()
                        .map(Summary::online)
                        .toList());
        Optional<CalendarAddress> organizer = Authority.organizer(message);
        List<JsonNode> participants =
                message.path(Participants.NAME).valueStream().toList();
        add(
                facts,
                "Organizer",
                organizer.stream()
                        .map(address -> nameAndAddress(
                                participants.stream()
                                        .filter(each ->
                                                Participants.address(each).equals(organizer))
                                        .findFirst()
                                        .orElseGet(Json::object),
                                address)));
        if (ItipMethod.of(message).equals(Optional.of(ItipMethod.REQUEST))) {
            add(
                    facts,
                    isTask ? "Participants" : "Guests",
                    participants.stream()
                            .filter(each -> !Participants.address(each).equals(organizer))
                            .map(Summary::name));
        }
        String title = Texts.line(message.path("title").stringValue(""), MAX_LINE);
        return new Summary(title.isEmpty() ? "(No title)" : title, facts, description(message));
    }

    /** A name can be anything, so the address that vouches for it stands beside it. */
    public static String nameAndAddress(JsonNode participant, CalendarAddress address) {
        String name = Texts.line(participant.path("name").stringValue(""), MAX_LINE / 2);
        String email = address.email().orElse(address.uri());
        return name.isEmpty() || name.equalsIgnoreCase(email) ? email : name + " (" + email + ")";
    }

    private static String name(JsonNode participant) {
        return participant
                .path("name")
                .stringValueOpt()
                .filter(name -> !name.isBlank())
                .or(() -> Participants.address(participant)
                        .map(address -> address.email().orElse(address.uri())))
                .orElse("");
    }

    /** Those still to come are first. An override that changes only who takes part is not worth a line. */
    private static Stream<String> exceptions(ObjectNode message, Instant now) {
        String yesterday = DateTimes.format(Zone.UTC.toLocal(now).withNano(0).minusDays(1));
        Overrides overrides = new Overrides(message);
        boolean repeats = message.hasNonNull("recurrenceRule");
        return message.path(Overrides.NAME)
                .propertyStream()
                .sorted(Comparator.comparing((Map.Entry<String, JsonNode> entry) ->
                                entry.getKey().compareTo(yesterday) < 0)
                        .thenComparing(Map.Entry::getKey))
                .map(entry -> {
                    JsonNode patch = entry.getValue();
                    String day =
                            DateTimes.parseLocal(entry.getKey()).map(Dates::day).orElse("");
                    if (patch.has("excluded") || EntryKind.of(message).isCancelled(patch)) {
                        return "Not on " + day;
                    }
                    Optional<String> ofTask = DateTimes.parseLocal(entry.getKey())
                            .filter(date -> EntryKind.of(message) == EntryKind.TASK)
                            .flatMap(date -> TaskWords.change(message, date, patch));
                    if (ofTask.isPresent()) {
                        return ofTask.get();
                    }
                    Set<String> timing = Set.of("start", "duration", "timeZone", "endTimeZone", "showWithoutTime");
                    ObjectNode own = Overrides.entries(patch, timing::contains);
                    String period = Dates.period(Overrides.entries(message, timing::contains)
                            .put("start", entry.getKey())
                            .setAll(own));
                    if (!own.isEmpty()) {
                        return day + " is now " + period;
                    }
                    if (patch.isEmpty() || (!repeats && !overrides.surelyGenerates(entry.getKey()))) {
                        return "Also on " + period;
                    }
                    return Overrides.entries(patch, name -> !name.equals(Participants.NAME))
                                    .isEmpty()
                            ? ""
                            : day + " has details of its own";
                });
    }

    private static Item online(JsonNode place) {
        String uri = place.path("uri").stringValue("");
        return new Item(
                Texts.line(uri, MAX_URL),
                uri.length() <= MAX_URL && WEB_URL.matcher(uri).matches() ? uri : "");
    }

    private static String description(ObjectNode message) {
        String text = message.path("description").stringValue("");
        if (message.path("descriptionContentType")
                .stringValue("")
                .toLowerCase(Locale.ROOT)
                .startsWith("text/html")) {
            text = HtmlUtils.htmlUnescape(
                    TAG.matcher(BREAK_TAG.matcher(text).replaceAll("\n")).replaceAll(""));
        }
        return Texts.cut(Texts.paragraphs(text), MAX_DESCRIPTION);
    }

    private static void add(List<Fact> facts, String label, Stream<String> texts) {
        addItems(
                facts,
                label,
                texts.map(text -> new Item(Texts.line(text, MAX_LINE), ""))
                        .filter(item -> !item.text().isEmpty())
                        .toList());
    }

    private static void addItems(List<Fact> facts, String label, List<Item> items) {
        List<Item> shown = new ArrayList<>(items.subList(0, Math.min(items.size(), MAX_ITEMS)));
        if (items.size() > MAX_ITEMS) {
            shown.add(new Item("and " + (items.size() - MAX_ITEMS) + " more", ""));
        }
        if (!shown.isEmpty()) {
            facts.add(new Fact(label, shown));
        }
    }
}
