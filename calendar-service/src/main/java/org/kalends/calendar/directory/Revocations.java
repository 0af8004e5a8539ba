package org.kalends.calendar.directory;

import java.time.Clock;
import org.kalends.contracts.messages.Revocation;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Outbox;
import org.springframework.stereotype.Component;

/** Announces, in the transaction that ends a credential, that whatever was tied to it must end too. */
@Component
public final class Revocations {
    private final Outbox outbox;
    private final Clock clock;

    Revocations(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    public void one(Id principalId, Id credentialId) {
        outbox.send(Topic.REVOCATIONS, principalId, new Revocation(credentialId, clock.instant()));
    }

    public void all(Id principalId) {
        outbox.send(Topic.REVOCATIONS, principalId, new Revocation(null, clock.instant()));
    }
}
