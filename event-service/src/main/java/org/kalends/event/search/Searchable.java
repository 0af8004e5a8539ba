package org.kalends.event.search;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An event or an occurrence that is being searched. Each field is folded once, and all work is charged. */
public final class Searchable {
    private static final int CHARACTERS_FOLDED_A_STEP = 4;
    private static final int CHARACTERS_SCANNED_A_STEP = 128;

    private final ObjectNode event;
    private final WorkBudget budget;
    private final Map<TextField, TextQuery.Haystack> fields = new EnumMap<>(TextField.class);

    public Searchable(ObjectNode event, WorkBudget budget) {
        this.event = event;
        this.budget = budget;
    }

    public boolean matches(TextField field, TextQuery query) {
        TextQuery.Haystack haystack = fields.computeIfAbsent(field, unused -> {
            TextQuery.Haystack folded = TextQuery.Haystack.of(field.in(event));
            budget.spend(1L + folded.length() / CHARACTERS_FOLDED_A_STEP);
            return folded;
        });
        budget.spend(1L + (long) query.terms().size() * haystack.length() / CHARACTERS_SCANNED_A_STEP);
        return query.matches(haystack);
    }

    public String progress() {
        budget.spend(1L + event.path("participants").size());
        return Progress.of(event);
    }

    public boolean hasKeyword(String keyword) {
        return event.path("keywords").has(keyword);
    }

    /** An event of just those participants who are wanted; empty if there are none. */
    public Optional<Searchable> participants(Predicate<JsonNode> wanted) {
        budget.spend(1L + event.path("participants").size());
        ObjectNode kept = Participants.filter(event.path("participants"), wanted);
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(new Searchable(
                        Json.object()
                                .put("@type", EntryKind.of(event).typeName())
                                .set("participants", kept),
                        budget));
    }
}
