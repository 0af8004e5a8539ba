package org.kalends.calendar.store;

import java.util.function.Supplier;
import org.kalends.json.Id;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;

/**
 * The lock of what spans accounts: the history of principals, share notifications and the audit log. It is the last
 * lock that a transaction takes, so two users who share with each other cannot deadlock.
 */
@Component
public final class SharedLogs {
    /** Stands where an account's id would. */
    public static final Id ID = new Id("principals");

    private final Transactions transactions;

    SharedLogs(Transactions transactions) {
        this.transactions = transactions;
    }

    /** Joins the caller's transaction, if there is one. */
    public <T> T write(Supplier<T> work) {
        return transactions.write(ID, work);
    }

    public void run(Runnable work) {
        transactions.run(ID, work);
    }
}
