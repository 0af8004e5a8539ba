package org.kalends.calendar.account;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** A record as its account's owner sees it before and after an edit; null where it does not exist. */
public record Revision(
        Id id, @Nullable ObjectNode before, @Nullable ObjectNode after) {}
