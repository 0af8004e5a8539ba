package org.kalends.event.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.event.view.EventView;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Localizations;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.json.Id;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts back into an updated event what its writer was not shown, so that they cannot remove it or run into it. */
final class HiddenParts {
    private static final String PARTICIPANTS = Participants.NAME;
    private static final int STEPS_A_PARTICIPANT = 10;

    private final ObjectNode whole;
    private final ObjectNode shown;
    private final ObjectNode wanted;
    private final boolean hidesParticipants;
    private final WorkBudget budget;
    private final Set<String> hiddenIds;
    private final Map<String, String> newIds = new HashMap<>();

    private HiddenParts(
            ObjectNode whole, ObjectNode shown, ObjectNode wanted, boolean hidesParticipants, WorkBudget budget) {
        this.whole = whole;
        this.shown = shown;
        this.wanted = wanted;
        this.hidesParticipants = hidesParticipants;
        this.budget = budget;
        hiddenIds = new HashSet<>(Participants.everywhere(whole).keySet());
        hiddenIds.removeAll(Participants.everywhere(shown).keySet());
    }

    /** {@code wanted} is what the writer made of the view's document. It need not be valid, and is left as it is. */
    static ObjectNode restore(EventView view, ObjectNode wanted, WorkBudget budget) {
        ObjectNode whole = view.personal().document();
        ObjectNode shown = view.shown().document();
        return whole.equals(shown) && !view.hidesParticipants()
                ? wanted
                : new HiddenParts(whole, shown, wanted, view.hidesParticipants(), budget).restore();
    }

    private ObjectNode restore() {
        ObjectNode event = withUntouched(whole, shown, wanted);
        if (hidesParticipants && isObjectOrMissing(wanted.path(PARTICIPANTS))) {
            ObjectNode merged = merge(whole.path(PARTICIPANTS), shown.path(PARTICIPANTS), wanted.path(PARTICIPANTS));
            if (!merged.isEmpty() || wanted.has(PARTICIPANTS)) {
                event.set(PARTICIPANTS, merged);
            }
        }
        if (isObjectOrMissing(wanted.path(Overrides.NAME))) {
            restoreOverrides(event);
        }
        return event;
    }

    private void restoreOverrides(ObjectNode event) {
        ObjectNode overrides = Json.object();
        boolean sameBase = Json.same(whole.get(PARTICIPANTS), event.get(PARTICIPANTS));
        Optional<Overrides> dates = wantedDates();
        for (String key : Overrides.keys(wanted, whole)) {
            JsonNode given = wanted.path(Overrides.NAME).path(key);
            if (given.isMissingNode()) {
                // Without its override a date of the rule still occurs, and so do those who are hidden in it.
                ObjectNode hidden =
                        dates.filter(each -> each.surelyGenerates(key)).isPresent()
                                ? override(key, event, sameBase)
                                : Json.object();
                if (!hidden.isEmpty()) {
                    overrides.set(key, hidden);
                }
            } else {
                overrides.set(key, given.isObject() && !given.has("excluded") ? override(key, event, sameBase) : given);
            }
        }
        if (!overrides.isEmpty()) {
            event.set(Overrides.NAME, overrides);
        }
    }

    /** Empty if the start or the rule that the writer gave is invalid, which is refused later. */
    private Optional<Overrides> wantedDates() {
        ObjectNode dates = Overrides.entries(whole, Set.of("@type", "version", "uid")::contains)
                .setAll(Overrides.entries(wanted, Set.of("start", "recurrenceRule")::contains));
        return Schemas.validate(EntryKind.of(whole), dates).isEmpty()
                ? Optional.of(new Overrides(dates))
                : Optional.empty();
    }

    private ObjectNode override(String key, ObjectNode event, boolean sameBase) {
        JsonNode stored = whole.path(Overrides.NAME).path(key);
        JsonNode seen = shown.path(Overrides.NAME).path(key);
        JsonNode given = wanted.path(Overrides.NAME).path(key);
        ObjectNode override = withUntouched(stored, seen, given);
        if (!hidesParticipants
                || (under(PARTICIPANTS, stored).isEmpty()
                        && under(PARTICIPANTS, given).isEmpty())) {
            return override;
        }
        override.remove(under(PARTICIPANTS, given).propertyNames());
        if (sameBase && Json.same(under(PARTICIPANTS, seen), under(PARTICIPANTS, given))) {
            return override.setAll(under(PARTICIPANTS, stored));
        }
        budget.spend(STEPS_A_PARTICIPANT * (1L + event.path(PARTICIPANTS).size()));
        ObjectNode merged = merge(
                Participants.inOccurrence(whole, stored), Participants.inOccurrence(shown, seen), wantedIn(key, given));
        if (stored.has(PARTICIPANTS) && given.has(PARTICIPANTS)) {
            return override.set(PARTICIPANTS, merged);
        }
        return override.setAll(
                Patch.diff(under(PARTICIPANTS, event), Json.object().set(PARTICIPANTS, merged))
                        .toJson());
    }

    /** The patch must fit what its writer sees, whatever else there is. */
    private JsonNode wantedIn(String key, JsonNode override) {
        String pointer = PARTICIPANTS;
        String reason = "must be an object";
        try {
            JsonNode participants = Participants.inOccurrence(wanted, override);
            if (isObjectOrMissing(participants)) {
                return participants;
            }
        } catch (InvalidPatchException e) {
            pointer = e.path();
            reason = e.reason();
        }
        throw SetError.invalidProperties(List.of(new Violation(Pointer.of(Overrides.NAME, key, pointer), reason)));
    }

    /** A new participant gives way to one who has that address already, and to a hidden one's id. */
    private ObjectNode merge(JsonNode all, JsonNode seen, JsonNode given) {
        ObjectNode merged = Json.object();
        all.forEachEntry((id, participant) -> {
            if (!seen.has(id) || given.has(id)) {
                merged.set(id, seen.has(id) ? given.get(id) : participant);
            }
        });
        Set<CalendarAddress> present = merged.valueStream()
                .flatMap(each -> Participants.address(each).stream())
                .collect(Collectors.toSet());
        given.forEachEntry((id, participant) -> {
            if (!seen.has(id)
                    && Participants.address(participant)
                            .filter(present::contains)
                            .isEmpty()) {
                boolean isTaken = hiddenIds.contains(id) || merged.has(id);
                merged.set(
                        isTaken
                                ? newIds.computeIfAbsent(
                                        id, unused -> Id.random('p').value())
                                : id,
                        participant);
            }
        });
        return merged;
    }

    /** A copy of an event or a patch, in which a partly hidden property that the writer left alone is whole again. */
    private static ObjectNode withUntouched(JsonNode stored, JsonNode seen, JsonNode given) {
        ObjectNode result = Overrides.entries(given, name -> true);
        for (String name : List.of(ICalendarProperty.NAME, Localizations.NAME)) {
            if (Json.same(under(name, seen), under(name, given))) {
                result.setAll(under(name, stored));
            }
        }
        return result;
    }

    private static ObjectNode under(String name, JsonNode patch) {
        return Overrides.entries(patch, name::equals);
    }

    private static boolean isObjectOrMissing(JsonNode value) {
        return value.isObject() || value.isMissingNode();
    }
}
