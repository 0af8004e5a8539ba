package org.kalends.standalone.host;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Keeps the serial collector's heap near the size of the live data. On JDK 25 that collector enlarges the old generation
 * rather than collect it, until the heap is at its largest, which is by default a quarter of the machine's memory.
 */
public final class OldGarbage {
    private static final String POOL_OF_SERIAL = "Tenured Gen";
    private static final long LOOK_EVERY_SECONDS = 15;

    private OldGarbage() {}

    /** For as long as the JVM runs. With another collector it does nothing. */
    public static void watch() {
        ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().equals(POOL_OF_SERIAL))
                .forEach(OldGarbage::watch);
    }

    private static void watch(MemoryPoolMXBean old) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("old-garbage-");
        threads.setDaemon(true);
        var unused = Executors.newSingleThreadScheduledExecutor(threads)
                .scheduleWithFixedDelay(
                        () -> collectIfDue(old), LOOK_EVERY_SECONDS, LOOK_EVERY_SECONDS, TimeUnit.SECONDS);
    }

    private static void collectIfDue(MemoryPoolMXBean old) {
        if (isDue(
                old.getUsage().getUsed(),
                old.getCollectionUsage().getUsed(),
                old.getUsage().getInit())) {
            System.gc();
        }
    }

    /** A collection halts every thread, so it waits until there is a quarter more than was live, and the first size is used. */
    static boolean isDue(long used, long liveAtLast, long firstSize) {
        return used > Math.max(firstSize, liveAtLast + liveAtLast / 4);
    }
}
