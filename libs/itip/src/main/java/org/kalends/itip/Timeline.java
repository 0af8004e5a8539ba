package org.kalends.itip;

import static org.kalends.itip.Names.ADDRESS;
import static org.kalends.itip.Names.EXCLUDED;
import static org.kalends.itip.Names.RECURRENCE_ID;
import static org.kalends.itip.Names.RECURRENCE_ZONE;
import static org.kalends.itip.Names.SEQUENCE;
import static org.kalends.itip.Names.START;
import static org.kalends.itip.Names.TIMING;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A valid event, seen as who takes part on which date. A date is a key of its overrides. It changes nothing. */
final class Timeline {
    private final ObjectNode event;
    private final WorkBudget budget;
    private final Series series;
    private final Map<CalendarAddress, Guest> guests;
    private final Map<String, Map<CalendarAddress, Guest>> guestsByDate = new HashMap<>();
    private final Map<String, Boolean> generated = new HashMap<>();
    private final Map<String, Optional<CalendarAddress>> parsed = new HashMap<>();

    /** A participant who has a calendar address. */
    record Guest(String id, JsonNode participant) {
        String answer() {
            return standing().status();
        }

        Standing standing() {
            return Standing.of(participant);
        }
    }

    Timeline(ObjectNode event, WorkBudget budget) {
        this.event = event;
        this.budget = budget;
        series = Series.of(event);
        guests = byAddress(event.path(Participants.NAME));
    }

    ObjectNode event() {
        return event;
    }

    Scope scope() {
        return Scope.of(event);
    }

    boolean isCancelled() {
        return cancels(event);
    }

    private boolean cancels(JsonNode eventOrPatch) {
        return EntryKind.of(event).isCancelled(eventOrPatch);
    }

    boolean isRecurring() {
        return series.isRecurring();
    }

    /** Missing if the date has none. */
    JsonNode override(String date) {
        return event.path(Overrides.NAME).path(date);
    }

    Collection<String> overriddenDates() {
        return event.path(Overrides.NAME).propertyNames();
    }

    Scope scopeOf(String date) {
        return Scope.of(parse(date), zone());
    }

    /** For the scope of an occurrence. An override's key comes first, as a skipped hour has no way back from UTC. */
    String dateOf(Scope scope) {
        Instant instant = scope.instant().orElseThrow();
        String skipped = DateTimes.format(zone().earliestLocal(instant));
        return !override(skipped).isMissingNode() && scopeOf(skipped).equals(scope)
                ? skipped
                : DateTimes.format(zone().toLocal(instant));
    }

    /** The date of this series that a message about one occurrence means, in whatever zone it names it. */
    String dateOf(JsonNode instance) {
        LocalDateTime id = Scope.recurrenceId(instance).orElseThrow();
        Optional<Zone> from = Scope.zone(instance.path(RECURRENCE_ZONE))
                .filter(zone -> event.has("timeZone") && !zone.equals(zone()));
        return DateTimes.format(
                from.map(zone -> zone().toLocal(zone.toInstant(id))).orElse(id));
    }

    /** Other programs name an occurrence by its day alone, or one of an all-day series by its midnight in UTC. */
    String dateMeantBy(JsonNode instance) {
        String exact = dateOf(instance);
        if (!event.has(START) || !override(exact).isMissingNode() || generates(exact)) {
            return exact;
        }
        LocalDateTime id = Scope.recurrenceId(instance).orElseThrow();
        boolean isAllDay = event.path("showWithoutTime").booleanValue(false);
        LocalDateTime day = isAllDay ? id.plusHours(12).minusSeconds(1) : id;
        String usual = DateTimes.format(
                DateTimes.clamp(day.with(parse(event.path(START).stringValue()).toLocalTime())));
        return (isAllDay || id.toLocalTime().equals(LocalTime.MIDNIGHT)) && generates(usual) ? usual : exact;
    }

    boolean generates(String date) {
        return generated.computeIfAbsent(date, unused -> series.ruleGenerates(parse(date), budget));
    }

    /** Whether the rule has any date from this one on. */
    boolean repeatsFrom(String date) {
        return Series.of(Overrides.entries(event, TIMING::contains).without("duration"))
                .occurrences(zone().toInstant(parse(date)).minusSeconds(1), null, Zone.UTC, budget)
                .hasNext();
    }

    boolean occurs(String date) {
        return override(date).isMissingNode()
                ? generates(date)
                : !override(date).has(EXCLUDED);
    }

    /** Fresh at the top level alone. The date must occur. */
    ObjectNode instance(String date) {
        ObjectNode instance = series.instance(
                        series.occurrence(parse(date), budget).orElseThrow())
                .put(RECURRENCE_ID, date);
        return event.has("timeZone") ? instance.set(RECURRENCE_ZONE, event.get("timeZone")) : instance;
    }

    long sequenceOn(String date) {
        return Revision.sequence(override(date).has(SEQUENCE) ? override(date) : event);
    }

    /** Those of the whole event. A cancelled one has none. */
    Map<CalendarAddress, Guest> guests() {
        return isCancelled() ? Map.of() : guests;
    }

    /** None if the date does not occur, or is cancelled. */
    Map<CalendarAddress, Guest> guests(String date) {
        return guestsByDate.computeIfAbsent(date, unused -> {
            JsonNode override = override(date);
            if (isCancelled() || !occurs(date) || cancels(override)) {
                return Map.of();
            }
            if (Overrides.entries(override, Participants.NAME::equals).isEmpty()) {
                return guests;
            }
            JsonNode participants = Participants.inOccurrence(event, override);
            budget.spend(10L * participants.size());
            return byAddress(participants);
        });
    }

    /** Empty if they do not take part. {@code date} is null for the whole event. */
    Optional<Guest> guest(CalendarAddress address, @Nullable String date) {
        return Optional.ofNullable((date == null ? guests() : guests(date)).get(address));
    }

    Optional<String> answer(CalendarAddress address, @Nullable String date) {
        return guest(address, date).map(Guest::answer);
    }

    Optional<Standing> standing(CalendarAddress address, @Nullable String date) {
        return guest(address, date).map(Guest::standing);
    }

    /** Everyone who takes part on any date. */
    Set<CalendarAddress> everyone() {
        Set<CalendarAddress> all = new LinkedHashSet<>(guests().keySet());
        overriddenDates().stream()
                .map(this::guests)
                .filter(each -> !Objects.equals(each, guests))
                .forEach(each -> all.addAll(each.keySet()));
        return all;
    }

    private Map<CalendarAddress, Guest> byAddress(JsonNode participants) {
        Map<CalendarAddress, Guest> found = new LinkedHashMap<>();
        participants.forEachEntry((id, participant) -> parsed.computeIfAbsent(
                        participant.path(ADDRESS).stringValue(""), CalendarAddress::parse)
                .ifPresent(address -> found.putIfAbsent(address, new Guest(id, participant))));
        return found;
    }

    private Zone zone() {
        return Scope.zone(event.path("timeZone")).orElse(Zone.UTC);
    }

    private static LocalDateTime parse(String date) {
        return DateTimes.parseLocal(date).orElseThrow();
    }
}
