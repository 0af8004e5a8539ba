package org.kalends.jscalendar.recurrence;

/** The work that one request may still do, in steps of some tens of nanoseconds. For one thread at a time. */
public final class WorkBudget {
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
        remaining -= cost;
    }

    public long spent() {
        return steps - remaining;
    }
}
