package org.kalends.contracts.operations;

import java.util.Set;
import org.kalends.json.Id;

/** A question about some accounts, or the answer to it. */
public record AccountIds(Set<Id> ids) {
    /** POST to event-service, which answers with those that have been deleted. */
    public static final String DELETED_PATH = "/internal/v1/deleted-accounts";
}
