package org.kalends.jscalendar.recurrence;

import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.Periods.Batch;
import org.kalends.jscalendar.time.DateTimes;

/**
 * The date-times of one rule from one start, which is always the first of them. Every method spends from the budget,
 * and throws {@link BudgetExceededException} rather than give a short answer.
 */
public final class Expansion {
    private static final long MAX = DateTimes.toSeconds(DateTimes.MAX);
    private static final int SET_UP_STEPS = 8;

    private final RecurrenceRule rule;
    private final long start;
    private final long until;
    private final WorkBudget budget;
    private final Periods periods;
    /** From this time on, what the rule produces repeats every cycle. */
    private final long steadyFrom;

    private final long cycle;

    Expansion(RecurrenceRule rule, long start, WorkBudget budget) {
        budget.spend(SET_UP_STEPS);
        this.rule = rule;
        this.start = start;
        this.budget = budget;
        until = rule.until.map(DateTimes::toSeconds).orElse(MAX);
        periods = switch (rule.frequency) {
            case YEARLY, MONTHLY, WEEKLY -> new LongPeriods(rule, start, budget);
            default -> new ShortPeriods(rule, start, budget);
        };
        steadyFrom = start + 1 + periods.leadIn() * Days.SECONDS;
        cycle = periods.cycle() * Days.SECONDS;
    }

    /** In order, lazily, the date-times from one to the other, both included. */
    public Iterator<LocalDateTime> between(LocalDateTime from, LocalDateTime to) {
        return new Cursor(DateTimes.toSeconds(from), DateTimes.toSeconds(to));
    }

    public boolean contains(LocalDateTime time) {
        return time.equals(time.withNano(0)) && between(time, time).hasNext();
    }

    /** Whether the rule would produce the start even if the start were not always the first date-time. */
    public boolean matchesStart() {
        Batch batch = periods.from(Days.of(start), Days.of(start));
        return batch != null && batch.times().rank(start + 1) > batch.times().rank(start);
    }

    /** No date-time is later than this. With a count it is the last one, and without any limit it is the greatest. */
    public LocalDateTime upperBound() {
        return DateTimes.ofSeconds(rule.count.isPresent() ? new Tally(MAX + 1).last : Math.max(start, until));
    }

    /** Counts the date-times before some time, up to the rule's count, by whole batches and whole cycles. */
    private final class Tally {
        long remaining = rule.count.orElseThrow() - 1;
        long last = start;
        private long at = start + 1;

        Tally(long end) {
            if (end - steadyFrom > 2 * cycle) {
                countUntil(steadyFrom);
                long before = remaining;
                countUntil(steadyFrom + cycle);
                long perCycle = before - remaining;
                if (perCycle == 0 || remaining <= 0) {
                    return;
                }
                long cycles = Math.min((end - at) / cycle, remaining / perCycle);
                remaining -= cycles * perCycle;
                at += cycles * cycle;
                last += cycles * cycle;
            }
            countUntil(end);
        }

        private void countUntil(long end) {
            while (at < end && remaining > 0) {
                Batch batch = periods.from(Days.of(at), Days.of(end - 1));
                if (batch == null) {
                    break;
                }
                budget.spend(1);
                int skipped = batch.times().rank(at);
                int taken = (int) Math.min(batch.times().rank(end) - skipped, remaining);
                if (taken > 0) {
                    remaining -= taken;
                    last = batch.times().get(skipped + taken - 1);
                }
                at = batch.endDay() * Days.SECONDS;
            }
            at = end;
        }
    }

    private final class Cursor implements Iterator<LocalDateTime> {
        private static final long UNKNOWN = Long.MIN_VALUE;

        private final long end;
        private Times times = Times.NONE;
        private int index;

        /** What has been found and not yet taken. */
        private long ahead;

        private @Nullable LocalDateTime previous;
        private long previousSeconds;

        /** Where the search for the next batch begins. */
        private long at;
        /** How many more the count allows. Negative until a date-time in the window makes it worth working out. */
        private long remaining = rule.count.isPresent() ? -1 : Long.MAX_VALUE;

        Cursor(long from, long to) {
            ahead = from <= start && start <= to ? start : UNKNOWN;
            at = Math.max(from, start + 1);
            end = Math.min(to, until);
        }

        @Override
        public boolean hasNext() {
            return ahead != UNKNOWN || find();
        }

        private boolean find() {
            if (remaining == 0 || (index == times.size() && !nextBatch())) {
                return false;
            }
            long seconds = times.get(index);
            if (seconds > end) {
                return false;
            }
            if (remaining < 0) {
                remaining = Math.max(0, new Tally(seconds).remaining);
                if (remaining == 0) {
                    return false;
                }
            }
            remaining--;
            index++;
            ahead = seconds;
            return true;
        }

        private boolean nextBatch() {
            // A rule that produces nothing for a whole cycle never will.
            long limit = Math.min(end, Math.max(at, steadyFrom) + cycle);
            while (at <= limit) {
                Batch batch = periods.from(Days.of(at), Days.of(limit));
                if (batch == null) {
                    break;
                }
                times = batch.times();
                index = times.rank(at);
                at = batch.endDay() * Days.SECONDS;
                if (index < times.size()) {
                    return true;
                }
            }
            remaining = 0;
            return false;
        }

        @Override
        public LocalDateTime next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            budget.spend(1);
            previous = previous == null ? DateTimes.ofSeconds(ahead) : later(previous, ahead - previousSeconds);
            previousSeconds = ahead;
            ahead = UNKNOWN;
            return previous;
        }

        /** A step from the last is far cheaper than finding the date anew, and one of whole days cheaper again. */
        private static LocalDateTime later(LocalDateTime time, long seconds) {
            long days = seconds / Days.SECONDS;
            return days * Days.SECONDS == seconds ? time.plusDays(days) : time.plusSeconds(seconds);
        }
    }
}
