package org.kalends.event.store;

import java.time.Duration;

/**
 * The index from which a statement starts. Conditions for the other indexes are written so that none can serve them.
 * The planner knows an average account, and would otherwise intersect with an index that lists all of a large one.
 */
enum Lead {
    /** The planner chooses. */
    ANY,
    /** Ids, or a uid. */
    KEY,
    PERIOD,
    /** Each term begins with part of the account's id. */
    TERMS;

    /** A search within a longer period starts from its words. */
    private static final Duration SHORT = Duration.ofDays(62);

    static Lead of(Candidates candidates, boolean hasTerms) {
        if (candidates.uid() != null) {
            return KEY;
        }
        long seconds = candidates.before().getEpochSecond() - candidates.after().getEpochSecond();
        if (hasTerms && seconds > SHORT.toSeconds()) {
            return TERMS;
        }
        return candidates.hasPeriod() ? PERIOD : ANY;
    }

    String forAccount(String condition) {
        return this == TERMS ? asFilter(condition) : condition;
    }

    String forCollections(String condition) {
        return this == ANY ? condition : asFilter(condition);
    }

    String forTerms(String condition) {
        return this == TERMS ? condition : asFilter(condition);
    }

    static String asFilter(String condition) {
        return "(" + condition + ") is true";
    }
}
