package org.kalends.event.availability;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.availability.BusySeries;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Access;
import org.kalends.event.store.EventRow;
import org.kalends.event.view.EventView;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Decides, for each occurrence of one event, whether it takes up a principal's time (draft-26 section 2.2). */
final class Relevance {
    private static final Set<String> TIMES = Set.of("start", "duration", "timeZone");
    private static final String RULE = "recurrenceRule";
    private static final int OCTETS_PER_STEP = 16;
    private static final int FEW = 16;
    private static final int STEPS_PER_PARTICIPANT = 30;

    private final Included source;
    private final ObjectNode event;
    private final Zone floating;
    private final boolean attendingOnly;
    private final WorkBudget budget;

    Relevance(Included source, EventRow row, WorkBudget budget) {
        budget.spend(row.event().octets() / OCTETS_PER_STEP);
        Access.Calendar calendar = source.calendarOf(row.event());
        this.source = source;
        this.event = EventView.personal(source.access(), row).document();
        this.floating = source.floatingZone(calendar);
        this.attendingOnly = calendar.includeInAvailability() == DirectoryEntity.IncludeInAvailability.ATTENDING;
        this.budget = budget;
    }

    @FunctionalInterface
    interface Times {
        void add(BusyStatus status, Instant start, Instant end);
    }

    /**
     * Lists the time that an event without overrides takes in the period, where that is shorter than the event's rule.
     * Otherwise it lists nothing, and returns false.
     */
    boolean listIfFew(Instant start, Instant end, Times times) {
        if (!event.path(Overrides.NAME).isEmpty()) {
            return false;
        }
        BusyStatus status = status(MissingNode.getInstance()).orElse(null);
        if (status == null) {
            return true;
        }
        List<Occurrence> found = new ArrayList<>(1);
        for (Iterator<Occurrence> each = Series.of(event).occurrences(start, end, floating, budget); each.hasNext(); ) {
            if (found.size() == FEW) {
                return false;
            }
            found.add(each.next());
        }
        found.forEach(occurrence -> times.add(status, occurrence.utcStart(floating), occurrence.utcEnd(floating)));
        return true;
    }

    /** Empty if no occurrence can take up time in the period. */
    Optional<BusySeries> within(Instant start, Instant end) {
        Series series = Series.of(event);
        if (!series.isRecurring() && !overlaps(series.base(), start, end)) {
            return Optional.empty();
        }
        BusyStatus usual = status(Json.object()).orElse(null);
        ObjectNode times =
                Overrides.entries(event, name -> TIMES.contains(name) || (usual != null && name.equals(RULE)));
        Map<String, BusyStatus> overridden = new HashMap<>();
        event.path(Overrides.NAME).forEachEntry((key, patch) -> {
            Optional<BusyStatus> status = series.occurrence(
                            DateTimes.parseLocal(key).orElseThrow(), budget)
                    .filter(occurrence -> overlaps(occurrence, start, end))
                    .flatMap(unused -> status(patch));
            status.ifPresent(busy -> overridden.put(key, busy));
            times.withObjectProperty(Overrides.NAME)
                    .set(
                            key,
                            status.isPresent()
                                    ? Overrides.entries(patch, TIMES::contains)
                                    : Json.object().put("excluded", true));
        });
        return usual == null && overridden.isEmpty()
                ? Optional.empty()
                : Optional.of(new BusySeries(times, floating.id(), usual, overridden));
    }

    private boolean overlaps(Occurrence occurrence, Instant start, Instant end) {
        return occurrence.utcEnd(floating).isAfter(start)
                && occurrence.utcStart(floating).isBefore(end);
    }

    private Optional<BusyStatus> status(JsonNode patch) {
        String status = value(patch, "status", "confirmed");
        if (status.equals("cancelled")
                || !value(patch, "freeBusyStatus", "busy").equals("busy")) {
            return Optional.empty();
        }
        JsonNode participants = Participants.inOccurrence(event, patch);
        budget.spend((long) STEPS_PER_PARTICIPANT * participants.size());
        // One who was invited at two addresses attends if either does.
        Set<String> answers = participants.isEmpty()
                ? Set.of()
                : participants
                        .valueStream()
                        .filter(source::isPrincipal)
                        .map(participant ->
                                participant.path("participationStatus").stringValue("needs-action"))
                        .collect(Collectors.toSet());
        boolean accepted = answers.contains("accepted");
        boolean tentative = !accepted && answers.contains("tentative");
        if (attendingOnly && !accepted && !tentative) {
            return Optional.empty();
        }
        if (tentative || status.equals("tentative")) {
            return Optional.of(BusyStatus.TENTATIVE);
        }
        return Optional.of(
                status.equals("confirmed") && (accepted || participants.isEmpty())
                        ? BusyStatus.CONFIRMED
                        : BusyStatus.UNAVAILABLE);
    }

    private String value(JsonNode patch, String name, String byDefault) {
        return (patch.has(name) ? patch : event).path(name).stringValue(byDefault);
    }
}
