package org.kalends.gateway.push;

/** The kinds of stream. */
enum Channel {
    EVENT_SOURCE,
    WEBSOCKET
}
