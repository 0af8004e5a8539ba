package org.kalends.kit.store;

import java.time.Instant;

/** A bean that deletes what has expired. Every replica runs it, so it must be safe to run twice at once. */
public interface CleanUp {
    /** How many rows one batch should delete at most, so that no lock is held for long. */
    int BATCH = 1000;

    /** Deletes one small batch, and says whether there may be more. */
    boolean deleteBatch(Instant now);
}
