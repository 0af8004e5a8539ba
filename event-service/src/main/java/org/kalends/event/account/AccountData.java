package org.kalends.event.account;

import org.kalends.json.Id;

/** A bean that keeps something in accounts, which must go when the account does. */
public interface AccountData {
    /** Runs under the account's lock. */
    void deleteAccount(Id accountId);
}
