package org.kalends.gateway.push;

/** Why a stream ends. */
enum Ending {
    /** It closed the connection, or asked for the stream to be closed. */
    CLIENT,
    /** The credential is revoked or expired, or has gone unconfirmed for too long. */
    SIGN_IN,
    /** The client does not read. */
    STALLED,
    SHUTDOWN
}
