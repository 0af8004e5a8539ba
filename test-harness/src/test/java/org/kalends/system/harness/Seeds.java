package org.kalends.system.harness;

import java.util.stream.LongStream;

/** For a random test that takes seconds a run. */
public final class Seeds {
    /** For {@code @MethodSource}. */
    public static final String BY_EFFORT = "org.kalends.system.harness.Seeds#byEffort";

    private Seeds() {}

    /** One, or as many as {@code -Deffort} says. */
    public static LongStream byEffort() {
        return LongStream.rangeClosed(1, Integer.getInteger("effort", 1));
    }
}
