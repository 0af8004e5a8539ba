package org.kalends.jscalendar.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.jscalendar.Events;
import org.kalends.jscalendar.recurrence.Rules;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.TaskValidator;
import tools.jackson.databind.node.ObjectNode;

class TaskSeriesTest {
    private final WorkBudget budget = new WorkBudget(20_000_000);

    private static Series series(String members) {
        ObjectNode task = Events.json("'@type':'Task','version':'2.0','uid':'u'," + members);
        assertThat(TaskValidator.validate(task)).isEmpty();
        return Series.of(task);
    }

    private List<Occurrence> between(Series series, Instant after, Instant before) {
        return Rules.list(series.occurrences(after, before, Zone.UTC, budget));
    }

    private String dueOn(Series series, String date) {
        return series.instance(
                        series.occurrence(LocalDateTime.parse(date), budget).orElseThrow())
                .path("due")
                .asString("none");
    }

    @Test
    void theDueTimeStaysOnTheWallClockAcrossADaylightSavingChange() {
        Series series = series("""
                'start':'2025-03-21T09:00:00','due':'2025-03-24T17:00:00','timeZone':'Europe/Berlin','recurrenceRule':{'frequency':'weekly'}""");
        assertThat(dueOn(series, "2025-03-28T09:00")).isEqualTo("2025-03-31T17:00:00");
    }

    @Test
    void anOverrideIsAppliedAfterBothTimesHaveMoved() {
        Series series = series("""
                'start':'2025-03-01T09:00:00','due':'2025-03-01T17:00:00','recurrenceRule':{'frequency':'daily'},'recurrenceOverrides':{
                '2025-03-02T09:00:00':{'start':'2025-03-02T12:00:00'},'2025-03-03T09:00:00':{'due':null},
                '2025-03-04T09:00:00':{'due':'2025-04-01T00:00:00'}}""");
        assertThat(Stream.of("02", "03", "04").map(day -> dueOn(series, "2025-03-" + day + "T09:00")))
                .containsExactly("2025-03-02T17:00:00", "none", "2025-04-01T00:00:00");
    }

    @Test
    void aTaskDueAtMidnightIsInTheDayThatStartsThen() {
        Series series = series("'due':'2025-03-01T00:00:00'");
        Instant midnight = Instant.parse("2025-03-01T00:00:00Z");
        assertThat(between(series, midnight, midnight.plusSeconds(86_400))).hasSize(1);
        assertThat(between(series, midnight.minusSeconds(86_400), midnight)).isEmpty();
    }

    @Test
    void aTaskWithoutATimeIsInNoPeriod() {
        assertThat(between(series("'title':'t'"), null, Instant.EPOCH)).isEmpty();
    }

    @Test
    void anyWindowHoldsWhatAScanFindsAndTheSpanHoldsEverything() {
        Random random = new Random(8);
        for (int i = 0; i < 300; i++) {
            LocalDateTime start = LocalDateTime.parse("2025-03-20T00:00").plusMinutes(30L * random.nextInt(400));
            Series series = series("""
                    'start':'%s','due':'%s','timeZone':'Europe/Berlin','recurrenceRule':{'frequency':'hourly','interval':%d,'count':40}""".formatted(
                            DateTimes.format(start),
                            DateTimes.format(start.plusMinutes(30L * random.nextInt(-200, 400))),
                            random.nextInt(1, 30)));
            List<Occurrence> all = between(series, null, null);
            Span span = series.span(budget);
            assertThat(all.stream()
                            .flatMap(one -> Stream.of(one.start(), one.due().orElseThrow())))
                    .hasSize(80)
                    .allMatch(time -> !time.isBefore(span.first()) && !time.isAfter(span.last()));
            Instant after = all.get(random.nextInt(40)).utcEnd(Zone.UTC).plusSeconds(random.nextInt(-1, 2));
            Instant before = all.get(random.nextInt(40)).utcStart(Zone.UTC).plusSeconds(random.nextInt(-1, 2));
            assertThat(between(series, after, before).toString())
                    .isEqualTo(all.stream()
                            .filter(one -> Stream.of(one.utcStart(Zone.UTC), one.utcEnd(Zone.UTC))
                                    .anyMatch(before::isAfter))
                            .filter(one -> !Stream.of(one.utcStart(Zone.UTC), one.utcEnd(Zone.UTC))
                                    .allMatch(after::isAfter))
                            .toList()
                            .toString());
        }
    }
}
