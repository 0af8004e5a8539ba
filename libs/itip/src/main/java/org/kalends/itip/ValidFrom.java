package org.kalends.itip;

import static org.kalends.itip.Names.TIMING;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.validation.EventDefaults;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The lowest sequence that an answer must have been given to, if it is to count. Every edit raises the sequence, but an
 * answer on its way is overtaken only by a change of time, or of that very answer. A REQUEST tells the guest these
 * numbers, so that both ends keep or drop the same answers.
 */
record ValidFrom(Map<String, Long> sequences) {
    /** Of a REQUEST alone. It is never stored. */
    static final String PROPERTY = "kalends:answersValidFrom";

    private static final int MAX_ENTRIES = 5000;

    /** Another program's REQUEST overtakes every answer to a lower sequence (RFC 5546 section 2.1.4). */
    static long in(JsonNode request, Scope scope, long sequence) {
        JsonNode stated = request.path(PROPERTY);
        return Json.safeInteger(stated.path(stated.has(scope.key()) ? scope.key() : Scope.ALL.key()))
                .orElse(sequence);
    }

    long of(Scope scope, CalendarAddress guest) {
        return Stream.of(Scope.ALL.key(), Scope.ALL.keyFor(guest), scope.key(), scope.keyFor(guest))
                .mapToLong(key -> sequences.getOrDefault(key, 0L))
                .max()
                .orElseThrow();
    }

    /** The property for a REQUEST about this scope. It names no date that is not the guest's. */
    ObjectNode toJson(Timeline event, Scope scope, CalendarAddress guest) {
        long whole = of(scope, guest);
        ObjectNode json = Json.object().put(Scope.ALL.key(), whole);
        if (scope.isAll()) {
            sequences.keySet().stream()
                    .map(Scope::ofKey)
                    .distinct()
                    .filter(each -> of(each, guest) > whole
                            && event.guest(guest, event.dateOf(each)).isPresent())
                    .forEach(each -> json.put(each.key(), of(each, guest)));
        }
        return json;
    }

    void raiseAll(Scope scope, long sequence) {
        if (scope.isAll()) {
            sequences.clear();
        }
        sequences.put(scope.key(), sequence);
    }

    void raise(Timeline before, Timeline after, long sequence) {
        Scope whole = after.scope();
        if (!isSameTime(before.event(), after.event())) {
            raiseAll(whole, sequence);
            return;
        }
        Set<CalendarAddress> raised = changedAnswers(before, after, null);
        raised.forEach(guest -> sequences.put(whole.keyFor(guest), sequence));
        for (String date : Overrides.keys(before.event(), after.event())) {
            if (Json.same(before.override(date), after.override(date)) || !after.occurs(date)) {
                continue;
            }
            if (before.occurs(date) && isSameTime(before.instance(date), after.instance(date))) {
                changedAnswers(before, after, date).stream()
                        .filter(guest -> !raised.contains(guest))
                        .forEach(guest -> sequences.put(after.scopeOf(date).keyFor(guest), sequence));
            } else {
                sequences.put(after.scopeOf(date).key(), sequence);
            }
        }
        if (sequences.size() > MAX_ENTRIES) {
            raiseAll(Scope.ALL, sequence);
        }
    }

    private static Set<CalendarAddress> changedAnswers(Timeline before, Timeline after, @Nullable String date) {
        return (date == null ? after.guests() : after.guests(date))
                .keySet().stream()
                        .filter(guest -> !before.standing(guest, date).equals(after.standing(guest, date)))
                        .collect(Collectors.toSet());
    }

    static boolean isSameTime(ObjectNode one, ObjectNode other) {
        return TIMING.stream()
                .allMatch(name -> Json.same(EventDefaults.effective(one, name), EventDefaults.effective(other, name)));
    }
}
