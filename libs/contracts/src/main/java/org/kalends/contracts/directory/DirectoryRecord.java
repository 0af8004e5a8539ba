package org.kalends.contracts.directory;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * One whole entity at one version. The highest epoch and version wins, so order and repeats do not matter.
 *
 * @param id for a principal, the same as {@code accountId}
 * @param entity null in a tombstone; a principal's tombstone means that all data in its account is to be deleted
 */
public record DirectoryRecord(
        Id accountId, Id id, long version, @Nullable DirectoryEntity entity) {
    /**
     * GET a snapshot page from calendar-service, tombstones included. With {@code pending=true} it holds only the
     * records that event-service has not yet acknowledged.
     */
    public static final String SNAPSHOT_PATH = "/internal/v1/directory";

    /**
     * GET the same records by account and then id. A cursor is those two, joined by a dot. With {@code account=ID} it
     * holds only that account's.
     */
    public static final String BY_ACCOUNT_PATH = SNAPSHOT_PATH + "/by-account";

    public DirectoryRecord {
        requireNonNull(accountId);
        requireNonNull(id);
    }
}
