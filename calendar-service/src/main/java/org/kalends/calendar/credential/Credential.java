package org.kalends.calendar.credential;

import org.kalends.json.Id;

/** A password or an app password that exists, and whose it is. */
record Credential(Id id, Id principalId) {}
