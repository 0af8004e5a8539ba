package org.kalends.contracts.messages;

import java.util.List;
import org.kalends.contracts.DataType;
import org.kalends.json.Id;

/** Data of one type changed in the message's account. Each recipient comes with the state that their /get gives. */
public record StateChange(DataType type, List<Recipient> recipients) {
    public record Recipient(Id principalId, String state) {}
}
