package org.kalends.contracts.messages;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of the data that a service owns and another copies.
 *
 * @param next the value of the query parameter {@code after} that gets the next page; null on the last
 */
public record SnapshotPage<T>(
        long epoch, List<T> records, @Nullable String next) {}
