package org.kalends.scheduling.rsvp;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.WireNames;

/** The answers that a guest can give by link. */
public enum Choice {
    ACCEPTED("Accept", "You have accepted."),
    TENTATIVE("Maybe", "You have answered “maybe”."),
    DECLINED("Decline", "You have declined.");

    private final String label;
    private final String done;

    Choice(String label, String done) {
        this.label = label;
        this.done = done;
    }

    static Optional<Choice> of(@Nullable String participationStatus) {
        return Arrays.stream(values())
                .filter(choice -> choice.status().equals(participationStatus))
                .findFirst();
    }

    /** As a participationStatus. */
    public String status() {
        return WireNames.of(this);
    }

    public String label() {
        return label;
    }

    String done() {
        return done;
    }
}
