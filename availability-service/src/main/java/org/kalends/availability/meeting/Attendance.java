package org.kalends.availability.meeting;

import org.kalends.availability.timeline.BusyPeriod;
import org.kalends.availability.timeline.Interval;
import org.kalends.availability.timeline.Timeline;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.jscalendar.recurrence.WorkBudget;

/** How well a time suits someone, from best to worst. */
public enum Attendance {
    FREE,
    TENTATIVE,
    BUSY;

    public static Attendance of(Timeline timeline, Interval time, WorkBudget budget) {
        Attendance worst = FREE;
        for (BusyPeriod period : timeline.during(time)) {
            budget.spend(1);
            if (period.status() != BusyStatus.TENTATIVE) {
                return BUSY;
            }
            worst = TENTATIVE;
        }
        return worst;
    }
}
