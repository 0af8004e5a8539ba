package org.kalends.scheduling.wording;

import java.time.LocalDateTime;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.wording.Dates;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What is said of a task where an event has a period and a guest's answer. */
public final class TaskWords {
    private static final Set<String> TIMING = Set.of("start", "due", "timeZone", "showWithoutTime");

    private TaskWords() {}

    /** Such as "due Tue 2 Mar 2027", or empty for a task without times. */
    public static String day(JsonNode task) {
        String day = Dates.firstDay(task);
        String due = task.hasNonNull("recurrenceRule") ? "first due " : "due ";
        return day.isEmpty() ? "" : (task.has("due") ? due : "from ") + day;
    }

    /** Empty for a task that nobody has begun. */
    static String progress(JsonNode task) {
        String progress = task.path(Progress.NAME).stringValue("");
        return Stream.of(
                        progress.equals(Progress.NEEDS_ACTION)
                                ? ""
                                : StringUtils.capitalize(progress.replace('-', ' ')),
                        percent(task))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Takes a task or a participant. */
    public static String percent(JsonNode holder) {
        return holder.hasNonNull(Progress.PERCENT_COMPLETE)
                ? holder.path(Progress.PERCENT_COMPLETE).asInt() + "% done"
                : "";
    }

    /** What an override has made of one date's times or progress, if anything. */
    static Optional<String> change(ObjectNode task, LocalDateTime date, JsonNode patch) {
        String day = Dates.day(date);
        if (Progress.of(patch).equals(Progress.COMPLETED)) {
            return Optional.of(day + " is done");
        }
        ObjectNode own = Overrides.entries(patch, TIMING::contains);
        if (own.isEmpty()) {
            return Optional.empty();
        }
        ObjectNode times = Overrides.entries(task, name -> name.equals("@type") || TIMING.contains(name))
                .setAll(Series.of(task).inheritedTimes(date))
                .setAll(own);
        return Optional.of(day + " is now: " + Dates.period(times));
    }
}
