package org.kalends.kit.rebuild;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * A copy that can be rebuilt. Checking takes no lock, so it also suspects an account that is merely changing. Repairing
 * reads the source while it holds the account's lock: whatever the copy has then is older, whichever version it claims.
 * Both must be safe to repeat, and to run on two replicas at once.
 */
public interface Copy {
    /** The cursor of the first step. */
    String START = "";

    /** Counts of records. */
    record Tally(int checked, int repaired) {
        public static final Tally NONE = new Tally(0, 0);

        public Tally plus(Tally other) {
            return new Tally(checked + other.checked, repaired + other.repaired);
        }
    }

    /** @param next null at the end, and the same cursor again to wait */
    record Step(Tally tally, Set<Id> suspects, @Nullable String next) {}

    /** As in the admin API's path. */
    String name();

    /** A little of the work, for one account or else for all. */
    Step check(@Nullable Id accountId, String cursor);

    /** Needs the account's lock. */
    Tally repair(Id accountId);
}
