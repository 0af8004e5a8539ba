package org.kalends.contracts.messages;

/**
 * A credential of the principal that owns the message's account has stopped working.
 *
 * @param credentialId null for all that it had at that time, as it was disabled or deleted
 */
public record Revocation(@Nullable Id credentialId, Instant at) {}
