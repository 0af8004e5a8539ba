package org.kalends.calendar.credential;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/** A password, app password or OpenID Connect subject that exists, and whose it is. An option that is null follows the server's default. */
record Credential(
        Id id,
        Id principalId,
        @Nullable Boolean lenient,
        @Nullable String jscalendarVersion) {}
