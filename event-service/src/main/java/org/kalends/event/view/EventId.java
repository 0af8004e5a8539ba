package org.kalends.event.view;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;

/**
 * The id of a stored event or, with a recurrence id, the synthetic id of one of its occurrences. A synthetic id is
 * made of nothing but those two, so it keeps its meaning whatever happens to other occurrences.
 */
public record EventId(Id storedId, @Nullable LocalDateTime recurrenceId) {

    private static final int SUFFIX_LENGTH = "_20260131T090000".length();

    public static EventId of(Id id) {
        String text = id.value();
        int split = text.length() - SUFFIX_LENGTH;
        if (split <= 0 || text.charAt(split) != '_') {
            return new EventId(id, null);
        }
        return DateTimes.parseBasic(text.substring(split + 1))
                .map(recurrenceId -> new EventId(new Id(text.substring(0, split)), recurrenceId))
                .orElseGet(() -> new EventId(id, null));
    }

    public Id toId() {
        return recurrenceId == null ? storedId : new Id(storedId.value() + "_" + DateTimes.formatBasic(recurrenceId));
    }
}
