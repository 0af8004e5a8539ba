package org.kalends.jscalendar.recurrence;

/** An expansion needs more work than its {@link WorkBudget} allows. What it gave so far is not the whole answer. */
public final class BudgetExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BudgetExceededException(long steps) {
        super("Expanding recurrences takes more than the limit of " + steps + " steps", null, false, false);
    }
}
