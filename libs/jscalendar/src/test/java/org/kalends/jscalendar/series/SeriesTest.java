package org.kalends.jscalendar.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.jscalendar.Events.event;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kalends.jscalendar.recurrence.RandomRules;
import org.kalends.jscalendar.recurrence.Rules;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.EventValidator;
import tools.jackson.databind.node.ObjectNode;

class SeriesTest {
    private static final Zone TOKYO = Zone.of("Asia/Tokyo").orElseThrow();
    private static final String DAILY =
            "'timeZone':'Europe/Berlin','duration':'PT1H','recurrenceRule':{'frequency':'daily'}";

    private final WorkBudget budget = new WorkBudget(20_000_000);

    private static Series series(String members) {
        ObjectNode event = event(members);
        assertThat(EventValidator.validate(event)).isEmpty();
        return Series.of(event);
    }

    private List<String> between(Series series, String after, String before) {
        return Rules.list(series.occurrences(
                        Instant.parse(after + ":00Z"), Instant.parse(before + ":00Z"), TOKYO, budget))
                .stream()
                .map(found ->
                        found.utcStart(TOKYO) + "/" + Duration.between(found.utcStart(TOKYO), found.utcEnd(TOKYO)))
                .sorted()
                .toList();
    }

    private static LocalDateTime at(String time) {
        return LocalDateTime.parse(time);
    }

    @Test
    void aMeetingKeepsItsLocalTimeAcrossADaylightSavingChange() {
        assertThat(between(series(DAILY), "2025-03-29T00:00", "2025-03-31T00:00"))
                .containsExactly("2025-03-29T08:00:00Z/PT1H", "2025-03-30T07:00:00Z/PT1H");
    }

    @Test
    void anOccurrenceInASkippedHourStillHappens() {
        assertThat(between(series(DAILY + ",'start':'2025-03-01T02:30:00'"), "2025-03-30T02:15", "2025-03-30T02:20"))
                .containsExactly("2025-03-30T01:30:00Z/PT1H");
    }

    @Test
    void anOccurrenceInARepeatedHourHappensOnceAndFirst() {
        assertThat(between(series(DAILY + ",'start':'2025-03-01T02:30:00'"), "2025-10-26T01:05", "2025-10-26T01:10"))
                .containsExactly("2025-10-26T00:30:00Z/PT1H");
    }

    @Test
    void aDayIsNominalAndTwentyFourHoursAreExact() {
        String start = DAILY + ",'start':'2025-03-29T12:00:00',";
        assertThat(between(series(start + "'duration':'P1D'"), "2025-03-29T12:00", "2025-03-29T13:00"))
                .containsExactly("2025-03-29T11:00:00Z/PT23H");
        assertThat(between(series(start + "'duration':'PT24H'"), "2025-03-29T12:00", "2025-03-29T13:00"))
                .containsExactly("2025-03-29T11:00:00Z/PT24H");
    }

    @Test
    void floatingTimeIsReadInTheGivenZone() {
        assertThat(between(series(""), "2025-03-04T00:00", "2025-03-06T00:00"))
                .containsExactly("2025-03-05T00:00:00Z/PT0S");
    }

    @Test
    void theEndTimeZoneDoesNotMoveTheEnd() {
        assertThat(between(series(DAILY + ",'endTimeZone':'Asia/Tokyo'"), "2025-03-05T00:00", "2025-03-06T00:00"))
                .containsExactly("2025-03-05T08:00:00Z/PT1H");
    }

    @Test
    void anOccurrenceThatOnlyTouchesTheWindowIsOutsideIt() {
        assertThat(between(series(DAILY), "2025-03-06T09:00", "2025-03-07T08:00"))
                .isEmpty();
    }

    @Test
    void longOccurrencesThatBeganBeforeTheWindowAreInIt() {
        assertThat(between(series(DAILY + ",'duration':'P30D'"), "2025-06-01T00:00", "2025-06-01T00:01"))
                .hasSize(30);
    }

    @Test
    void aDailySeriesFrom1975ShowsInAnyMonth() {
        Series series = series(DAILY + ",'start':'1975-01-01T09:00:00'");
        assertThat(between(series, "9000-01-01T00:00", "9000-02-01T00:00")).hasSize(31);
        assertThat(budget.spent()).isLessThan(400);
    }

    @Test
    void overridesAddMoveAndExcludeDates() {
        Series series = series(DAILY + """
                ,'recurrenceOverrides':{
                  '2025-03-05T09:00:00':{'excluded':true},
                  '2025-03-06T09:00:00':{'start':'2026-01-01T09:00:00'},
                  '2025-03-07T09:00:00':{'timeZone':null,'duration':null},
                  '2025-03-01T15:00:00':{},
                  '2027-01-01T09:00:00':{'start':'2025-03-02T09:00:00','timeZone':'America/New_York'}}""");
        assertThat(between(series, "2025-03-01T00:00", "2025-03-09T00:00"))
                .containsExactly(
                        "2025-03-01T14:00:00Z/PT1H",
                        "2025-03-02T14:00:00Z/PT1H",
                        "2025-03-07T00:00:00Z/PT0S",
                        "2025-03-08T08:00:00Z/PT1H");
    }

    @Test
    void anOccurrenceIsFoundByItsRecurrenceIdAlone() {
        Series series = series(
                DAILY + ",'recurrenceOverrides':{'2025-03-06T09:00:00':{'excluded':true},'2025-03-06T10:00:00':{}}");
        assertThat(series.occurrence(at("2030-01-01T09:00"), budget)).isPresent();
        assertThat(series.occurrence(at("2030-01-01T09:01"), budget)).isEmpty();
        assertThat(series.occurrence(at("2025-03-06T09:00"), budget)).isEmpty();
        assertThat(series.occurrence(at("2025-03-06T10:00"), budget).map(Occurrence::isOverridden))
                .contains(false);
        assertThat(series.ruleGenerates(at("2025-03-06T09:00"), budget)).isTrue();
        assertThat(series.ruleGenerates(at("2025-03-06T10:00"), budget)).isFalse();
    }

    @Test
    void anInstanceHasItsPatchAndLeavesTheEventAlone() {
        ObjectNode event = event(DAILY + """
                ,'title':'t','keywords':{'a':true},'recurrenceOverrides':{'2025-03-06T09:00:00':
                  {'keywords/b':true,'keywords/c':true,'title':null,'timeZone':'Asia/Tokyo'}}""");
        ObjectNode before = event.deepCopy();
        Series series = Series.of(event);
        assertThat(series.instance(
                        series.occurrence(at("2025-03-06T09:00"), budget).orElseThrow()))
                .isEqualTo(event("""
                        'start':'2025-03-06T09:00:00','duration':'PT1H','timeZone':'Asia/Tokyo',
                        'keywords':{'a':true,'b':true,'c':true},
                        'recurrenceId':'2025-03-06T09:00:00','recurrenceIdTimeZone':'Europe/Berlin'"""));
        assertThat(event).isEqualTo(before);
    }

    @Test
    void anEventThatDoesNotRecurIsItsOwnInstance() {
        Series series = series("'recurrenceId':'2025-03-01T09:00:00'");
        assertThat(series.isRecurring()).isFalse();
        assertThat(series.instance(series.base())).isEqualTo(event("'recurrenceId':'2025-03-01T09:00:00'"));
    }

    @Test
    void theSpanOfACountEndsWithItsLastOccurrence() {
        assertThat(series(DAILY + ",'recurrenceRule':{'frequency':'weekly','count':3}")
                        .span(budget))
                .isEqualTo(new Span(at("2025-03-05T09:00"), at("2025-03-19T10:00")));
    }

    @Test
    void theSpanIsOpenWhenTheRuleIsEndlessOrTheBudgetRunsOut() {
        assertThat(series(DAILY).span(budget).last()).isEqualTo(DateTimes.MAX);
        assertThat(series("'recurrenceRule':{'frequency':'monthly','count':900}")
                        .span(new WorkBudget(50))
                        .last())
                .isEqualTo(DateTimes.MAX);
    }

    @Test
    void anyWindowHoldsWhatAScanFindsAndTheSpanHoldsEverything() {
        Random random = new Random(4);
        RandomRules rules = new RandomRules(random);
        for (int i = 0; i < 200; i++) {
            Series series = Series.of(randomEvent(random, rules));
            List<Occurrence> all = Rules.list(series.occurrences(null, null, TOKYO, new WorkBudget(20_000_000)));
            Span span = series.span(budget);
            assertThat(all)
                    .allMatch(one -> !one.start().isBefore(span.first())
                            && !DateTimes.clamp(one.start()
                                            .plusSeconds(one.duration().nominalSeconds()))
                                    .isAfter(span.last()));
            Instant after = all.get(random.nextInt(all.size())).utcEnd(TOKYO).plusSeconds(random.nextInt(-1, 2));
            Instant before = all.get(random.nextInt(all.size())).utcStart(TOKYO).plusSeconds(random.nextInt(-1, 2));
            assertThat(Rules.list(series.occurrences(after, before, TOKYO, budget))
                            .toString())
                    .isEqualTo(all.stream()
                            .filter(one -> one.utcEnd(TOKYO).isAfter(after)
                                    && one.utcStart(TOKYO).isBefore(before))
                            .toList()
                            .toString());
        }
    }

    private static ObjectNode randomEvent(Random random, RandomRules rules) {
        LocalDateTime start = at(random.nextBoolean() ? "2025-03-29T00:00" : "2025-10-25T00:00")
                .plusMinutes(random.nextInt(2000));
        String rule = random.nextBoolean() ? rules.gregorian() : "FREQ=MINUTELY;INTERVAL=25";
        ObjectNode event = event("'timeZone':'Europe/Berlin'")
                .put("start", DateTimes.format(start))
                .put("duration", new CalendarDuration(random.nextInt(3), random.nextInt(9000)).toString())
                .set("recurrenceRule", Rules.json(rule).put("count", random.nextInt(1, 80)));
        event.putObject("recurrenceOverrides")
                .putObject(DateTimes.format(start.plusDays(random.nextInt(3))))
                .put("start", DateTimes.format(rules.start()))
                .put("duration", "P9D");
        return event;
    }
}
