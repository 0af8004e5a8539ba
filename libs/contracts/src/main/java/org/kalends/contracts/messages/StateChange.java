package org.kalends.contracts.messages;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.DataType;
import org.kalends.json.Id;

/**
 * Data of one type changed in the message's account. Each recipient comes with the state that their /get gives.
 *
 * @param counterOfEveryone for a change that every user sees in their own account: the counter in their states now
 */
public record StateChange(
        DataType type,
        List<Recipient> recipients,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long counterOfEveryone) {
    public record Recipient(Id principalId, String state) {}

    public StateChange(DataType type, List<Recipient> recipients) {
        this(type, recipients, null);
    }
}
