package org.kalends.jscalendar.recurrence;

import org.kalends.json.Usage;

/** The work that one request may still do, in steps of some tens of nanoseconds. For one thread at a time. */
public final class WorkBudget {
    private static final long STEPS_BETWEEN_PAUSES = 1 << 14;

    private final long steps;
    private long remaining;

    public WorkBudget(long steps) {
        this.steps = steps;
        remaining = steps;
    }

    /** Throws {@link BudgetExceededException} if fewer steps remain, and leaves none. */
    public void spend(long cost) {
        if (cost > remaining) {
            remaining = 0;
            throw new BudgetExceededException(steps);
        }
        long before = remaining;
        remaining -= cost;
        if (before / STEPS_BETWEEN_PAUSES != remaining / STEPS_BETWEEN_PAUSES && spent() > STEPS_BETWEEN_PAUSES) {
            Usage.current().pause();
        }
    }

    public long spent() {
        return steps - remaining;
    }
}
