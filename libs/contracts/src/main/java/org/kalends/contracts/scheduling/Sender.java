package org.kalends.contracts.scheduling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Who a scheduling message is from.
 *
 * @param principalId of the user who acted, unless the message came from outside
 * @param addresses the calendar addresses that they are known to hold: for a mail, that of its From header alone
 */
public record Sender(
        String name, @Nullable String email, @Nullable Id principalId, List<String> addresses) {}
