package org.kalends.event.scheduling;

import java.util.List;
import java.util.Optional;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.store.StoredEvent;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.recurrence.WorkBudget;
import tools.jackson.databind.node.ObjectNode;

/**
 * One message in the hands of its recipient, under the account's lock.
 *
 * @param stored the account's events with the message's uid
 */
record Receipt(
        Access owner, Delivery delivery, ItipMethod method, String uid, List<StoredEvent> stored, WorkBudget budget) {
    Account account() {
        return owner.account();
    }

    /** The stored event that this is the next version of. */
    Optional<StoredEvent> storedAs(ObjectNode event) {
        return stored.stream()
                .filter(each ->
                        each.recurrenceId().equals(event.path("recurrenceId").stringValueOpt()))
                .findFirst();
    }
}
