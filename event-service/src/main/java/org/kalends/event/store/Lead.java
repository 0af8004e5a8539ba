package org.kalends.event.store;

import java.time.Duration;

/**
 * The index from which a statement starts. Conditions for the other indexes are written so that none can serve them.
 * The planner knows an average account, and would otherwise intersect with an index that lists all of a large one.
 */
enum Lead {
    /** The primary key, or the index of collections. */
    ANY,
    /** The primary key. */
    ID,
    UID,
    PERIOD,
    /** Each term begins with part of the account's id. */
    TERMS;

    /** A search within a longer period starts from its words. */
    private static final Duration SHORT = Duration.ofDays(62);

    static Lead of(Candidates candidates, boolean hasTerms) {
        if (candidates.uid() != null) {
            return UID;
        }
        long seconds = candidates.before().getEpochSecond() - candidates.after().getEpochSecond();
        if (hasTerms && seconds > SHORT.toSeconds()) {
            return TERMS;
        }
        return candidates.hasPeriod() ? PERIOD : ANY;
    }

    /** The condition that a row is of the account. The collations are those that the indexes were made with. */
    String ofAccount(String account) {
        return switch (this) {
            case ANY, ID -> "account_id = " + account;
            case UID -> "account_id collate by_uid = " + account;
            case PERIOD -> "account_id collate by_span = " + account;
            case TERMS -> asFilter("account_id = " + account);
        };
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
