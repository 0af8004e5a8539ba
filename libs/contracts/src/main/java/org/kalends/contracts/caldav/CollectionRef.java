package org.kalends.contracts.caldav;

import org.kalends.json.Id;

/** A calendar or a task list, and the account that it is in. */
public record CollectionRef(Id accountId, Id id) {}
