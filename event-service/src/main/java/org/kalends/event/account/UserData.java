package org.kalends.event.account;

import java.util.List;
import org.kalends.json.Id;

/** A bean that keeps something for users in other people's accounts, which must go when the user does. */
public interface UserData {
    List<Id> accountsWith(Id userId);

    /** Runs under the account's lock. */
    void forget(Id accountId, Id userId);
}
