package org.kalends.process.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.Random;

/** One client's part of the load, and the check of what it did. Its steps are taken by one thread. */
interface Workload {
    /** Far enough ahead that no event of the load is ever in the past. */
    Instant FIRST_HOUR = Instant.parse("2100-01-01T00:00:00Z");

    /** A few requests, none of which waits for another's effect. */
    void step(Random random);

    /** Once the load has stopped, and the system is up and has settled. */
    void check();

    static Instant hour(int number) {
        return FIRST_HOUR.plus(Duration.ofHours(number));
    }
}
