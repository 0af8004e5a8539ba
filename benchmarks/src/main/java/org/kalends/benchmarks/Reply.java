package org.kalends.benchmarks;

import java.util.List;
import java.util.function.Supplier;

/**
 * The answer to a measured request.
 *
 * @param meaning parses it into lines that are the same from every server that answers correctly
 */
record Reply(long nanos, Supplier<List<String>> meaning) {}
