package org.kalends.event.export;

import java.time.Duration;
import java.util.function.Supplier;
import org.kalends.jmap.ServiceLimit;
import org.kalends.kit.capacity.FairTurns;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Bounds the files that are being made at once. Others wait for a while, and whoever has fewest goes first. */
final class Turns {
    private static final long QUEUE_SECONDS = 30;

    private final LimitRefusals refusals;
    private final int size;
    private final String files;
    private final FairTurns makers;

    /** @param files what they are called in the refusal */
    Turns(ExportLimits limits, String files, LimitRefusals refusals) {
        this.refusals = refusals;
        this.size = limits.maxConcurrentExport();
        this.files = files;
        this.makers = FairTurns.leavingNoRoom(size);
    }

    <T> T take(Object claimant, Supplier<T> work) throws InterruptedException {
        if (!makers.take(claimant, Duration.ofSeconds(QUEUE_SECONDS))) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            refusals.count(ServiceLimit.MAX_CONCURRENT_EXPORT);
            throw new ResponseStatusException(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "maxConcurrentExport allows " + size + " " + files + " at once; try again later");
        }
        try {
            return work.get();
        } finally {
            makers.giveBack(claimant);
        }
    }
}
