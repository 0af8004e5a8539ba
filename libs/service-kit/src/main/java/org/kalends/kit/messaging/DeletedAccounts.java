package org.kalends.kit.messaging;

import java.util.Set;
import org.kalends.json.Id;

/** Knows which accounts have been deleted. A service without such a bean asks event-service. */
@FunctionalInterface
public interface DeletedAccounts {
    Set<Id> among(Set<Id> accountIds);
}
