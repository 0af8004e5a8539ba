package org.kalends.icalendar;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.Expansion;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;

/** Writes a RecurrenceRule so that it has the same dates under RFC 5545, whichever way a program reads that. */
final class RuleWriter {
    private static final long STEPS_PER_SERIES = 5_000_000;

    private final JsonNode rule;
    private final LocalDateTime start;
    private final TimeForm form;
    private final WorkBudget budget = new WorkBudget(STEPS_PER_SERIES);
    private final Map<String, String> parts = new LinkedHashMap<>();
    private @Nullable Expansion expansion;

    /** @param rule missing for a series that has only listed dates */
    RuleWriter(JsonNode rule, LocalDateTime start, TimeForm form) {
        this.rule = rule;
        this.start = start;
        this.form = form;
    }

    /** Whether there is a rule to write. One that ends before its start has no form in iCalendar. */
    private boolean repeats() {
        return rule.isObject()
                && !Source.integer(rule.path("count")).equals("0")
                && until().filter(start::isAfter).isEmpty();
    }

    private Optional<LocalDateTime> until() {
        return DateTimes.parseLocal(Source.text(rule.path("until")));
    }

    /** Whether the RRULE gives this date. Empty if that takes too much work to find out. */
    Optional<Boolean> gives(LocalDateTime id) {
        return repeats()
                ? ask(dates -> id.equals(start) ? dates.matchesStart() : dates.contains(id))
                : Optional.of(false);
    }

    private <T> Optional<T> ask(Function<Expansion, T> question) {
        try {
            if (expansion == null) {
                expansion = RecurrenceRule.of(rule).expand(start, budget);
            }
            return Optional.of(question.apply(expansion));
        } catch (BudgetExceededException e) {
            return Optional.empty();
        }
    }

    /** Whether the start needs an RDATE, as RFC 5545 leaves undefined what a start that the rule does not match means. */
    boolean missesStart() {
        return repeats() && !gives(start).orElse(true);
    }

    /** The RECUR value, or empty if there is none. */
    String write() {
        if (!repeats()) {
            return "";
        }
        // Programs that lack RFC 7529 refuse its parts even with their default values.
        String rscale = JCal.upper(rule.path("rscale").asString("gregorian"));
        boolean skips = !rule.path("skip").asString("omit").equals("omit");
        parts.put("FREQ", Source.word(rule.path("frequency")));
        parts.put("RSCALE", skips || !rscale.equals("GREGORIAN") ? rscale : "");
        parts.put("SKIP", skips ? Source.word(rule.path("skip")) : "");
        end();
        parts.put("INTERVAL", Source.integer(rule.path("interval")));
        list("BYMONTH", "byMonth", Source::text);
        new TreeMap<>(Rules.DAYS).forEach((part, member) -> list(part, member, Source::integer));
        list("BYDAY", "byDay", day -> Source.integer(day.path("nthOfPeriod")) + Source.word(day.path("day")));
        if (!form.date()) {
            new TreeMap<>(Rules.TIMES).forEach((part, member) -> list(part, member, Source::integer));
        }
        parts.put("WKST", Source.word(rule.path("firstDayOfWeek")));
        implied();
        return parts.entrySet().stream()
                .filter(part -> !part.getValue().isEmpty())
                .map(part -> part.getKey() + '=' + part.getValue())
                .collect(Collectors.joining(";"));
    }

    private void list(String part, String member, Function<JsonNode, String> writing) {
        parts.put(part, rule.path(member).valueStream().map(writing).collect(Collectors.joining(",")));
    }

    /** Spells out what JSCalendar takes from the start, where RFC 5545 does not or is read both ways. */
    private void implied() {
        if (Rules.impliesMonth(rule)) {
            parts.put(
                    "BYMONTH", RecurrenceRule.of(rule).monthOf(start.toLocalDate(), new WorkBudget(STEPS_PER_SERIES)));
        }
        String frequency = Source.text(rule.path("frequency"));
        boolean byDate = rule.has("byMonthDay") || rule.has("byYearDay");
        boolean weekday = frequency.equals("weekly")
                ? byDate || rule.has("byWeekNo")
                : frequency.equals("yearly") && rule.has("byWeekNo") && !byDate;
        if (weekday && rule.path("byDay").isEmpty()) {
            parts.put("BYDAY", start.getDayOfWeek().name().substring(0, 2));
        }
    }

    private void end() {
        Optional<LocalDateTime> until = until();
        if (rule.has("count") && missesStart()) {
            // Programs disagree on whether such a start is counted.
            until = ask(Expansion::upperBound);
        }
        until.ifPresentOrElse(
                last -> parts.put("UNTIL", untilValue(last)),
                () -> parts.put("COUNT", Source.integer(rule.path("count"))));
    }

    private String untilValue(LocalDateTime last) {
        Zone zone = form.zone();
        if (zone == null) {
            return form.format(last);
        }
        // Round a change of offset, clock times are not in the order of the instants, so that day's instance is tested.
        Instant until = zone.toInstant(last);
        LocalDateTime usual = last.with(start.toLocalTime());
        Instant instance = zone.toInstant(usual);
        if (usual.isAfter(last) != instance.isAfter(until)) {
            until = usual.isAfter(last) ? instance.minusSeconds(1) : instance;
        }
        return Escapes.time(DateTimes.format(until));
    }
}
