package org.kalends.jscalendar.validation;

import java.util.function.Function;
import org.kalends.jscalendar.recurrence.CalendarSystem;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** The RecurrenceRule type (JSCalendar section 3.3.3). */
final class RuleSchema {
    private static final Form WEEKDAY = Form.oneOf(RecurrenceRule.WEEKDAYS.toArray(String[]::new));
    private static final Type N_DAY =
            new ObjectType("NDay").mandatory("day", WEEKDAY).optional("nthOfPeriod", Types.NON_ZERO_INT);
    private static final Type POSITIONS = Types.nonEmptyArrayOf(Types.NON_ZERO_INT);

    // A vendor's calendar is valid JSCalendar, but to accept one would be to show its events on the wrong days.
    private static final Form RSCALE = new Form(
            "a supported CLDR calendar name in lower case, such as gregorian, hebrew or chinese",
            name -> CalendarSystem.of(name).isPresent());

    static final Type RECURRENCE_RULE = new ObjectType("RecurrenceRule")
            .mandatory(
                    "frequency", Form.oneOf("yearly", "monthly", "weekly", "daily", "hourly", "minutely", "secondly"))
            .optional("interval", Types.integer(1, Types.MAX_INT))
            .optional("rscale", RSCALE)
            .optional("skip", Form.oneOf("omit", "backward", "forward"))
            .optional("firstDayOfWeek", WEEKDAY)
            .optional("byDay", Types.arrayOf(N_DAY))
            .optional("byMonthDay", POSITIONS)
            .optional("byMonth", Types.nonEmptyArrayOf(Types.STRING))
            .optional("byYearDay", POSITIONS)
            .optional("byWeekNo", POSITIONS)
            .optional("byHour", Types.nonEmptyArrayOf(Types.integer(0, 23)))
            .optional("byMinute", Types.nonEmptyArrayOf(Types.integer(0, 59)))
            .optional("bySecond", Types.nonEmptyArrayOf(Types.integer(0, 60)))
            .optional("bySetPosition", POSITIONS)
            .optional("count", Types.UNSIGNED_INT)
            .optional("until", Types.LOCAL_DATE_TIME)
            .rule(Rule.that(rule -> !rule.has("count") || !rule.has("until"), "count", "must not be set with until"))
            .rule(Rule.that(rule -> !rule.has("count") || !rule.has("until"), "until", "must not be set with count"))
            .rule(inCalendar("byMonthDay", calendar -> upTo(calendar.maxMonthDays())))
            .rule(inCalendar("byYearDay", calendar -> upTo(calendar.maxYearDays())))
            .rule(inCalendar("byWeekNo", calendar -> upTo(calendar.maxYearWeeks())))
            .rule(inCalendar("byMonth", RuleSchema::monthOf));

    private RuleSchema() {}

    /** Checks a part's entries against the rule's own calendar. */
    private static Rule inCalendar(String part, Function<CalendarSystem, Type> entries) {
        return (rule, at, found) -> {
            JsonNode values = rule.get(part).node();
            if (values.isArray()) {
                CalendarSystem.of(rule.has("rscale") ? rule.text("rscale") : "gregorian")
                        .map(entries)
                        .ifPresent(type -> Types.arrayOf(type).check(values, at.child(part), found));
            }
        };
    }

    private static Type upTo(int max) {
        return Types.where(
                value -> Math.abs(Json.safeInteger(value).orElse(0)) <= max,
                "must be from 1 to " + max + " or from -" + max + " to -1");
    }

    private static Type monthOf(CalendarSystem calendar) {
        return Types.where(
                value -> !value.isString() || calendar.hasMonth(value.stringValue()),
                "must be the number of a month of the rule's calendar, with L after it for a leap month");
    }
}
