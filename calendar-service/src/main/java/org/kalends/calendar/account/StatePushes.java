package org.kalends.calendar.account;

import java.util.List;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.StateChange;
import org.kalends.contracts.messages.Topic;
import org.kalends.jmap.sync.Records;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Outbox;
import org.springframework.stereotype.Component;

/** Tells a user of a new state that no entry in that account's change log announces. */
@Component
public final class StatePushes {
    private final Outbox outbox;

    StatePushes(Outbox outbox) {
        this.outbox = outbox;
    }

    public void send(DataType type, Id userId, Records records) {
        outbox.send(
                Topic.STATE_CHANGES,
                records.accountId(),
                new StateChange(
                        type,
                        List.of(new StateChange.Recipient(
                                userId, records.state().toString()))));
    }

    /** For a change that every user sees. One message stands for all, however large the directory. */
    void sendToEveryone(DataType type, Records records) {
        outbox.send(
                Topic.STATE_CHANGES,
                records.accountId(),
                new StateChange(type, List.of(), records.state().counter()));
    }
}
