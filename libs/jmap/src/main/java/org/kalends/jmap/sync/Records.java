package org.kalends.jmap.sync;

import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The records of one type in one account, as one caller sees them, in one transaction. */
public interface Records {
    Id accountId();

    State state();

    /** The start of every standard response. */
    default ObjectNode response() {
        return Json.object().put("accountId", accountId().value());
    }
}
