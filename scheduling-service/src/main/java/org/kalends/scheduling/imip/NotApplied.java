package org.kalends.scheduling.imip;

import org.kalends.contracts.scheduling.Outcome;

/** A mail is accepted, and nothing comes of it. The message is the reason for the log, so it quotes no content. */
final class NotApplied extends Exception {
    private static final long serialVersionUID = 1L;

    private final Outcome outcome;

    NotApplied(Outcome outcome, String reason) {
        super(reason, null, false, false);
        this.outcome = outcome;
    }

    Outcome outcome() {
        return outcome;
    }
}
