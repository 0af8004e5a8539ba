package org.kalends.jmap.call;

import org.kalends.json.Id;

/** Who makes a request, and what their credential says of their client. */
public record Caller(Id principalId, ClientOptions client) {}
