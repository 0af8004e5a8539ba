package org.kalends.alert.push;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.apache.hc.client5.http.utils.DateUtils;

/** How long an endpoint is left alone. */
final class BackOff {
    private static final Duration FIRST = Duration.ofSeconds(2);
    private static final Duration LONGEST = Duration.ofMinutes(5);
    private static final Duration LONGEST_ASKED = Duration.ofDays(1);
    private static final Duration LONGEST_AFTER_SUCCESS = Duration.ofSeconds(30);

    /** More would make no pause longer. */
    static final int MAX_FAILURES = 10;

    private BackOff() {}

    /** @param jitter from 0 to 1, so that the subscriptions of one push service do not all come back at once */
    static Duration afterFailure(int failures, Duration asked, double jitter) {
        Duration pause = doubled(failures, LONGEST);
        return Collections.max(List.of(asked, pause.plusMillis((long) (pause.toMillis() * jitter / 4))));
    }

    /** States return to their usual pace only as successes wear the failures off (RFC 8620 section 7.2). */
    static Duration betweenStates(int failures, Duration usual) {
        return failures == 0 ? usual : Collections.max(List.of(usual, doubled(failures, LONGEST_AFTER_SUCCESS)));
    }

    private static Duration doubled(int failures, Duration longest) {
        return Collections.min(List.of(longest, FIRST.multipliedBy(1L << (failures - 1))));
    }

    /** Reads a Retry-After header, in either form. Zero if it makes no sense. */
    static Duration asked(String header, Instant now) {
        String value = header.strip();
        if (value.matches("[0-9]+")) {
            return Duration.ofSeconds(new BigInteger(value)
                    .min(BigInteger.valueOf(LONGEST_ASKED.toSeconds()))
                    .longValueExact());
        }
        Instant until = DateUtils.parseStandardDate(value);
        return until == null || until.isBefore(now)
                ? Duration.ZERO
                : Collections.min(List.of(LONGEST_ASKED, Duration.between(now, until)));
    }
}
