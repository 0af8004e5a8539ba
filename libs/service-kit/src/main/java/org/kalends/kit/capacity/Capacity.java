package org.kalends.kit.capacity;

import java.util.concurrent.atomic.AtomicInteger;
import org.kalends.json.Id;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

/** One service's heap and processor. Each request or message is worked on under an {@link Allotment} of them. */
@EnableConfigurationProperties(CapacitySettings.class)
public final class Capacity implements DisposableBean {
    /** What a service takes when it is idle. */
    private static final long IDLE_OCTETS = 64_000_000;

    /** Of the rest of the heap. What is left is for connections, Kafka's buffers and the collector. */
    private static final double SHARE_OF_HEAP = 0.7;

    private static final long MIN_OCTETS = 16_000_000;

    /** Services in one JVM divide its heap, but a request passes through no more than this many. */
    private static final int MAX_SHARERS = 3;

    private static final int CARRIER_THREADS = 64;
    private static final AtomicInteger SERVICES_IN_JVM = new AtomicInteger();

    private final Memory memory;
    private final Pacing pacing = new Pacing(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));

    Capacity(CapacitySettings settings) {
        SERVICES_IN_JVM.incrementAndGet();
        long given = settings.maxSizeInMemory();
        long ofHeap = (long) ((Runtime.getRuntime().maxMemory() - IDLE_OCTETS) * SHARE_OF_HEAP);
        memory = new Memory(() -> given > 0
                ? given
                : Math.max(MIN_OCTETS, ofHeap / Math.max(1, Math.min(SERVICES_IN_JVM.get(), MAX_SHARERS))));
    }

    /**
     * To call before the first virtual thread starts. One that computes keeps its carrier, and there is by default only
     * one for each core. With more, the operating system pre-empts costly work, as it does on ordinary threads.
     */
    public static void letVirtualThreadsBePreempted() {
        int carriers = Math.max(CARRIER_THREADS, Runtime.getRuntime().availableProcessors());
        System.getProperties().putIfAbsent("jdk.virtualThreadScheduler.parallelism", String.valueOf(carriers));
    }

    /** For the server's own work, which is never refused as too large. It is this thread's until it is closed. */
    public Allotment allot() {
        Allotment allotment = new Allotment(memory, pacing);
        allotment.enter();
        return allotment;
    }

    public Allotment allot(Id user) {
        Allotment allotment = allot();
        allotment.belongsTo(user);
        return allotment;
    }

    @Override
    public void destroy() {
        SERVICES_IN_JVM.decrementAndGet();
    }
}
