package org.kalends.jscalendar.time;

import com.ibm.icu.util.BasicTimeZone;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.TimeZoneRule;
import com.ibm.icu.util.TimeZoneTransition;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One zone's offsets, copied out of ICU into arrays that can be searched without a lock. Times are in seconds. */
final class Offsets {
    /** From 2100 on only yearly rules apply, and weekdays repeat every 400 years, so later times fold back. */
    private static final long CYCLE_START = DateTimes.toSeconds(LocalDateTime.of(2100, 1, 1, 0, 0));

    private static final long CYCLE = 146_097L * 86_400;
    private static final long TABLE_END = CYCLE_START + CYCLE + 7 * 86_400;

    private final long[] transitions;
    /** The first wall-clock time past each transition's gap or overlap. */
    private final long[] wallClockLimits;
    /** The offset before each transition, and then the one after the last. */
    private final int[] offsets;

    Offsets(String id) {
        BasicTimeZone zone = (BasicTimeZone) TimeZone.getTimeZone(id, TimeZone.TIMEZONE_ICU);
        long beginning = DateTimes.toSeconds(DateTimes.MIN) * 1000;
        List<TimeZoneTransition> all = new ArrayList<>();
        for (TimeZoneTransition next = zone.getNextTransition(beginning, false);
                next != null && next.getTime() / 1000 < TABLE_END;
                next = zone.getNextTransition(next.getTime(), false)) {
            all.add(next);
        }
        transitions = new long[all.size()];
        wallClockLimits = new long[all.size()];
        offsets = new int[all.size() + 1];
        offsets[0] = zone.getOffset(beginning) / 1000;
        for (int i = 0; i < all.size(); i++) {
            TimeZoneRule rule = all.get(i).getTo();
            transitions[i] = all.get(i).getTime() / 1000;
            offsets[i + 1] = (rule.getRawOffset() + rule.getDSTSavings()) / 1000;
            wallClockLimits[i] = transitions[i] + Math.max(offsets[i], offsets[i + 1]);
        }
    }

    int atInstant(long epochSecond) {
        return offsets[passed(transitions, fold(epochSecond))];
    }

    int atWallClock(long seconds) {
        return offsets[passed(wallClockLimits, fold(seconds))];
    }

    /** The least or greatest offset in force within two days of an instant. */
    int extremeNear(long epochSecond, boolean greatest) {
        long from = fold(epochSecond - 2 * 86_400);
        int index = passed(transitions, from);
        int extreme = offsets[index];
        for (; index < transitions.length && transitions[index] <= from + 4 * 86_400; index++) {
            extreme = greatest ? Math.max(extreme, offsets[index + 1]) : Math.min(extreme, offsets[index + 1]);
        }
        return extreme;
    }

    private static long fold(long time) {
        return time < CYCLE_START ? time : CYCLE_START + (time - CYCLE_START) % CYCLE;
    }

    private static int passed(long[] times, long time) {
        int index = Arrays.binarySearch(times, time);
        return index >= 0 ? index + 1 : -index - 1;
    }
}
