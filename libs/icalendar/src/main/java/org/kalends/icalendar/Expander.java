package org.kalends.icalendar;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.EventValidator;
import tools.jackson.databind.node.ObjectNode;

/** Expands rules for the few repairs that need their dates, within what one file may cost in time and memory. */
final class Expander {
    private static final long STEPS_PER_FILE = 100_000_000;
    private static final long STEPS_PER_FILE_BYTE = 10;
    private static final long STEPS_PER_RULE = 1_000_000;
    private static final int STEPS_PER_DATE = 5;
    static final int MAX_DATES = 1000;
    private static final int BYTES_PER_DATE = 30;
    private static final long MAX_BYTES_PER_RULE = 1_000_000;
    private static final int SAMPLE_YEARS = 100;
    private static final int SAMPLE_DATES = 40_000;
    private static final String TOO_MUCH = "Repairing its recurrence takes more work than one file is allowed";

    private long steps;
    private long bytes;

    /** A longer file may cost more, so that its last events are repaired like its first. */
    Expander(long fileBytes) {
        steps = STEPS_PER_FILE + STEPS_PER_FILE_BYTE * fileBytes;
        bytes = 20 * MAX_BYTES_PER_RULE + 2 * fileBytes;
    }

    /** All the date-times of a rule after its start, up to and including an end. */
    record Sample(List<LocalDateTime> dates, LocalDateTime end) {}

    /** How far rules that may be endless are compared. */
    static LocalDateTime horizon(LocalDateTime start) {
        return DateTimes.clamp(start.plusYears(SAMPLE_YEARS));
    }

    static boolean isValid(ObjectNode rule) {
        ObjectNode event = Target.typed("Event").set(Recurrences.RULE, rule);
        return EventValidator.validate(event).stream()
                .noneMatch(violation -> violation.path().first().equals(Recurrences.RULE));
    }

    /** The rule's date-times on a day. */
    List<LocalDateTime> on(ObjectNode rule, LocalDateTime start, LocalDate day) {
        return expand(
                        rule,
                        start,
                        day.atStartOfDay(),
                        day.plusDays(1).atStartOfDay().minusSeconds(1),
                        Integer.MAX_VALUE)
                .orElseThrow(() -> new UnconvertibleException(TOO_MUCH));
    }

    boolean goesOnAfter(ObjectNode rule, LocalDateTime start, LocalDateTime time) {
        return expand(rule, start, time.plusSeconds(1), DateTimes.MAX, 1)
                .map(later -> !later.isEmpty())
                .orElse(true);
    }

    /** Every date-time from this one on, or empty if they are too many to list. */
    Optional<List<LocalDateTime>> allFrom(ObjectNode rule, LocalDateTime start, LocalDateTime from) {
        if (FurtherRules.isEndless(rule)) {
            return Optional.empty();
        }
        return expand(rule, start, from, DateTimes.MAX, MAX_DATES + 1)
                .filter(dates -> dates.size() <= MAX_DATES && mayCopy(dates.size(), 0));
    }

    /** Ends early if the rule is dense, and at the start if it takes too much work. */
    Sample sample(ObjectNode rule, LocalDateTime start, LocalDateTime end) {
        return expand(rule, start, start.plusSeconds(1), end, SAMPLE_DATES)
                .map(dates -> new Sample(dates, dates.size() < SAMPLE_DATES ? end : dates.get(SAMPLE_DATES - 1)))
                .orElse(new Sample(List.of(), start));
    }

    boolean gives(ObjectNode rule, LocalDateTime start, LocalDateTime time) {
        return !expand(rule, start, time, time, 1)
                .orElseThrow(() -> new UnconvertibleException(TOO_MUCH))
                .isEmpty();
    }

    boolean matchesStart(ObjectNode rule, LocalDateTime start) {
        return withBudget(
                        budget -> RecurrenceRule.of(rule).expand(start, budget).matchesStart())
                .orElseThrow(() -> new UnconvertibleException(TOO_MUCH));
    }

    /** The rule with a last date in place of any count, or empty if that takes too much work. */
    Optional<ObjectNode> withoutCount(ObjectNode rule, LocalDateTime start) {
        if (!rule.has("count")) {
            return Optional.of(rule);
        }
        return withBudget(
                        budget -> RecurrenceRule.of(rule).expand(start, budget).upperBound())
                .map(last -> rule.deepCopy().without("count").put("until", DateTimes.format(last)));
    }

    /** Whether a patch of this size may be written out for so many dates. */
    boolean mayCopy(int dates, int patchBytes) {
        long needed = dates * ((long) patchBytes + BYTES_PER_DATE);
        if (needed > Math.min(bytes, MAX_BYTES_PER_RULE)) {
            return false;
        }
        bytes -= needed;
        return true;
    }

    /** Accounts for going through dates that are listed already. */
    void charge(int dates) {
        steps -= (long) dates * STEPS_PER_DATE;
        if (steps < 0) {
            throw new UnconvertibleException(TOO_MUCH);
        }
    }

    /** The first date-times from one to the other, both included, or empty if they take too much work. */
    Optional<List<LocalDateTime>> expand(
            ObjectNode rule, LocalDateTime start, LocalDateTime from, LocalDateTime to, int limit) {
        return withBudget(budget -> {
            rule.forEach(part -> budget.spend((1L + part.size()) * STEPS_PER_DATE));
            Iterator<LocalDateTime> dates =
                    RecurrenceRule.of(rule).expand(start, budget).between(from, to);
            List<LocalDateTime> found = new ArrayList<>();
            while (found.size() < limit && dates.hasNext()) {
                budget.spend(STEPS_PER_DATE);
                found.add(dates.next());
            }
            return found;
        });
    }

    private <T> Optional<T> withBudget(Function<WorkBudget, T> work) {
        WorkBudget budget = new WorkBudget(Math.max(0, Math.min(steps, STEPS_PER_RULE)));
        try {
            return Optional.of(work.apply(budget));
        } catch (BudgetExceededException e) {
            return Optional.empty();
        } finally {
            steps -= budget.spent();
        }
    }
}
