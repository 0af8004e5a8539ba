package org.kalends.event.alert;

import java.util.List;
import org.kalends.event.account.AccountData;
import org.kalends.event.account.UserData;
import org.kalends.event.store.ShareeStore;
import org.kalends.json.Id;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Has alert-service forget deleted principals. It is the first to, as it finds their accounts by their properties. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class AlertDepartures implements AccountData, UserData {
    private final ShareeStore sharees;
    private final AlertOutbox outbox;

    AlertDepartures(ShareeStore sharees, AlertOutbox outbox) {
        this.sharees = sharees;
        this.outbox = outbox;
    }

    @Override
    public void deleteAccount(Id accountId) {
        outbox.departed(accountId, accountId);
    }

    @Override
    public List<Id> accountsWith(Id userId) {
        return sharees.accountsWith(userId);
    }

    @Override
    public void forget(Id accountId, Id userId) {
        outbox.departed(accountId, userId);
    }
}
