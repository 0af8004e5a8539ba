package org.kalends.contracts.messages;

import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;

/**
 * A record that a consumer could not process, with what is needed to send it again.
 *
 * @param cause the failure's class, never its text, which may quote the record
 * @param value the record's value in base64; null if too large, in which case the partition and offset find it
 */
public record DeadLetter(
        Service consumer,
        String topic,
        int partition,
        long offset,
        String cause,
        @Nullable String key,
        @Nullable String value) {}
