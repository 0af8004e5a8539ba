package org.kalends.calendar.account;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;

/**
 * One user in an account that they may use.
 *
 * @param selfAndGroups the principals whose grants count for the user; for the owner, who needs none, just the owner
 */
public record Access(Id accountId, Principal owner, Id userId, Set<Id> selfAndGroups) {
    public boolean ownsAccount() {
        return userId.equals(accountId);
    }

    public Rights rights(Map<Id, Rights> shareWith) {
        return Rights.of(userId, selfAndGroups, accountId, shareWith);
    }

    /** The principal whose participant identities the user has in this account. */
    public Id actsAs() {
        return Collections.disjoint(selfAndGroups, owner.delegates()) ? userId : accountId;
    }
}
