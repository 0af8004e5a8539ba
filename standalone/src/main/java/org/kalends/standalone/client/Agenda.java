package org.kalends.standalone.client;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import org.kalends.kit.Pages;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Fetches the instances of events, or of tasks, in a range of days, in as many calls as the server's limits need. */
final class Agenda {
    private static final int MAX_TRIES = 5;

    private final Account account;
    private final EntryKind kind;
    private final Vocabulary words;
    private final Zone zone;
    private final @Nullable String calendarId;
    private final int pageSize;

    Agenda(Account account, EntryKind kind, Zone zone, @Nullable String calendarId) {
        this.account = account;
        this.kind = kind;
        this.words = Vocabulary.of(kind);
        this.zone = zone;
        this.calendarId = calendarId;
        this.pageSize = account.limit("maxObjectsInGet");
    }

    List<AgendaItem> between(LocalDate from, LocalDate to) {
        // The margin takes in all-day events whose own zone is far from the reader's.
        LocalDateTime after = DateTimes.clamp(from.minusDays(1).atStartOfDay());
        LocalDateTime end = DateTimes.clamp(to.plusDays(2).atStartOfDay());
        Duration step = longestQuery();
        Set<String> ids = new LinkedHashSet<>();
        for (; after.isBefore(end); after = after.plus(step)) {
            // Queries overlap, as an event without length on the boundary would be in neither.
            ids.addAll(
                    query(after, Collections.min(List.of(end, after.plus(step).plusSeconds(1)))));
        }
        List<AgendaItem> items = new ArrayList<>();
        for (List<String> page : Pages.of(ids, pageSize)) {
            get(page)
                    .forEach(entry -> AgendaItem.of(kind, entry, zone)
                            .filter(item -> item.overlaps(from, to))
                            .findFirst()
                            .ifPresent(items::add));
        }
        return items;
    }

    /** A little under the limit, because a day can have more than 24 hours. */
    private Duration longestQuery() {
        return CalendarDuration.parse(
                        account.calendarCapability("maxExpandedQueryDuration").asString(""))
                .map(limit -> Duration.ofSeconds(limit.nominalSeconds()).minusHours(3))
                .filter(step -> step.compareTo(Duration.ofHours(1)) >= 0)
                .orElseThrow(
                        () -> new ClientException("the server's maxExpandedQueryDuration is missing or too short"));
    }

    private List<String> query(LocalDateTime after, LocalDateTime before) {
        ObjectNode arguments = Json.object()
                .put("expandRecurrences", true)
                .put("timeZone", zone.id())
                .put("limit", pageSize);
        arguments.putArray("sort").addObject().put("property", "start");
        ObjectNode filter = arguments
                .putObject("filter")
                .put("after", DateTimes.format(after))
                .put("before", DateTimes.format(before));
        if (calendarId != null) {
            filter.put(words.inCollection(), calendarId);
        }
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            Optional<List<String>> ids = pages(arguments);
            if (ids.isPresent()) {
                return ids.get();
            }
        }
        throw new ClientException("the calendar keeps changing while it is read; try again, or ask for fewer days");
    }

    /** Empty if the results changed between pages, which could have made one slip through. */
    private Optional<List<String>> pages(ObjectNode arguments) {
        List<String> ids = new ArrayList<>();
        Set<JsonNode> states = new HashSet<>();
        while (true) {
            JsonNode page = account.call(words.type() + "/query", arguments.put("position", ids.size()));
            states.add(page.path("queryState"));
            if (states.size() > 1) {
                return Optional.empty();
            }
            page.path("ids").forEach(id -> ids.add(id.asString("")));
            if (page.path("ids").size() < Math.max(1, page.path("limit").intValue(pageSize))) {
                return Optional.of(ids);
            }
        }
    }

    private JsonNode get(List<String> ids) {
        ObjectNode arguments = Json.object().put("timeZone", zone.id());
        ids.forEach(arguments.putArray("ids")::add);
        AgendaItem.properties(kind).forEach(arguments.putArray("properties")::add);
        return account.call(words.type() + "/get", arguments).path("list");
    }
}
