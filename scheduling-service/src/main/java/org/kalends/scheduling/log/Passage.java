package org.kalends.scheduling.log;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/** Who sent a message to whom. The addresses are calendar addresses. */
public record Passage(
        Direction direction,
        @Nullable Id senderAccountId,
        @Nullable String sender,
        @Nullable Id recipientAccountId,
        String recipient) {}
