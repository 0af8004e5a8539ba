package org.kalends.contracts.messages;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * A credential of the principal that owns the message's account has stopped working.
 *
 * @param credentialId null for all that it had at that time, as it was disabled or deleted
 */
public record Revocation(@Nullable Id credentialId, Instant at) {}
