package org.kalends.contracts.availability;

import java.util.List;

/**
 * Occurrences that have one status, already expanded.
 *
 * @param bounds the start and then the end of each, in seconds since 1970
 */
public record BusyTimes(BusyStatus status, List<Long> bounds) {}
