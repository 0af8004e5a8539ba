package org.kalends.contracts.availability;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that availability needs of one event. It holds good only within the period that was asked for.
 *
 * @param times the event's start, duration, zone, rule and overrides of these, and nothing else
 * @param floatingZone in which to read floating times
 * @param status of the occurrences that have none of their own; null if they take up no time
 * @param statusByRecurrenceId of the overridden occurrences
 */
public record BusySeries(
        ObjectNode times,
        String floatingZone,
        @Nullable BusyStatus status,
        Map<String, BusyStatus> statusByRecurrenceId) {

    /** Empty if the occurrence takes up no time. */
    public Optional<BusyStatus> statusAt(String recurrenceId) {
        return times.path("recurrenceOverrides").path(recurrenceId).has("excluded")
                ? Optional.empty()
                : Optional.ofNullable(statusByRecurrenceId.getOrDefault(recurrenceId, status));
    }
}
