package org.kalends.contracts.availability;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * What takes up one principal's time, as far as the caller may know.
 *
 * @param readable whether the caller may ask for this principal's availability; if not, the rest is empty
 * @param timeZone of the working hours
 * @param series the events of which the caller gets the times alone
 * @param shown the occurrences of the other events
 * @param times in place of the series that are shorter as their occurrences; null from an older service
 */
public record Schedule(
        Id principalId,
        DirectoryEntity.PrincipalType type,
        boolean disabled,
        boolean readable,
        @Nullable String timeZone,
        @Nullable List<WorkingPeriod> workingHours,
        List<BusySeries> series,
        List<Shown> shown,
        @Nullable List<BusyTimes> times) {

    public Schedule(
            Id principalId,
            DirectoryEntity.PrincipalType type,
            boolean disabled,
            boolean readable,
            @Nullable String timeZone,
            @Nullable List<WorkingPeriod> workingHours,
            List<BusySeries> series,
            List<Shown> shown) {
        this(principalId, type, disabled, readable, timeZone, workingHours, series, shown, null);
    }

    /** @param event the CalendarEvent as the caller sees it */
    public record Shown(Instant utcStart, Instant utcEnd, BusyStatus busyStatus, Id accountId, ObjectNode event) {}
}
