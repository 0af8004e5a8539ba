package org.kalends.contracts.directory;

import java.util.List;
import org.kalends.json.Id;

/** Committed changes to one account, which event-service enforces from the moment that it answers 204. */
public record HandOver(long epoch, Id accountId, List<DirectoryRecord> records) {
    /** POST to event-service. */
    public static final String PATH = "/internal/v1/directory/hand-overs";
}
