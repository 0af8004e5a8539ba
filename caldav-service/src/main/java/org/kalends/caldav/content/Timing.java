package org.kalends.caldav.content;

import java.time.Instant;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** What an edit does to the times of a series without its overrides, or of one instance. */
enum Timing {
    SAME,
    /** It has fewer of the same dates. */
    SHORTENED,
    /** It is at another time, or at more. */
    MOVED;

    /** Rules are compared by their dates, as one can be spelt in many ways. */
    private static final int DATES = 500;

    private static final String RULE = "recurrenceRule";
    private static final long STEPS = 2_000_000;

    static Timing of(ObjectNode shown, ObjectNode written) {
        if (!Spelling.times(shown).equals(Spelling.times(written))) {
            return MOVED;
        }
        // Two zones that agree on the first date may differ on later ones.
        if (Json.same(shown.get(RULE), written.get(RULE))
                && (!shown.has(RULE) || Json.same(shown.get("timeZone"), written.get("timeZone")))) {
            return SAME;
        }
        WorkBudget budget = new WorkBudget(STEPS);
        try {
            Set<Instant> were = firstDates(shown, budget);
            Set<Instant> are = firstDates(written, budget);
            if (!were.containsAll(are)) {
                return MOVED;
            }
            int later = are.size() < DATES
                    ? Integer.compare(are.size(), were.size())
                    : Series.of(written)
                            .span(budget)
                            .last()
                            .compareTo(Series.of(shown).span(budget).last());
            return later > 0 ? MOVED : later < 0 ? SHORTENED : SAME;
        } catch (BudgetExceededException e) {
            return MOVED;
        }
    }

    private static Set<Instant> firstDates(ObjectNode entry, WorkBudget budget) {
        Set<Instant> dates = new HashSet<>();
        Iterator<Occurrence> all = Series.of(entry).occurrences(null, null, Zone.UTC, budget);
        while (dates.size() < DATES && all.hasNext()) {
            dates.add(all.next().utcStart(Zone.UTC));
        }
        return dates;
    }
}
