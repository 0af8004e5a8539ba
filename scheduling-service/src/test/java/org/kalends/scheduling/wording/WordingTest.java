package org.kalends.scheduling.wording;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class WordingTest {
    private static ObjectNode json(String members) {
        return Json.parseObject("{" + members.replace('`', '"') + "}");
    }

    private static List<String> fact(String label, ObjectNode message) {
        return Summary.of(message, Instant.parse("2027-03-10T00:00:00Z")).facts().stream()
                .filter(fact -> fact.label().equals(label))
                .flatMap(fact -> fact.items().stream())
                .map(Summary.Item::text)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `frequency`: `daily`, `count`: 1 | Every day, once
            `frequency`: `weekly`, `interval`: 2, `byDay`: [{`day`: `mo`}, {`day`: `we`}, {`day`: `su`}] | Every 2 weeks on Monday, Wednesday and Sunday
            `frequency`: `monthly`, `byDay`: [{`day`: `fr`, `nthOfPeriod`: -1}], `until`: `2027-12-31T00:00:00` | Every month on the last Friday, until Fri 31 Dec 2027
            `frequency`: `monthly`, `byMonthDay`: [11, 22, -2] | Every month on the 11th, the 22nd and the 2nd last day
            `frequency`: `yearly`, `byMonth`: [`5`], `byDay`: [{`day`: `fr`}], `byMonthDay`: [13] | Every year on Friday if it is the 13th in May
            `frequency`: `yearly`, `rscale`: `hebrew`, `byMonth`: [`5L`] | Every year in month 5L, by the Hebrew calendar
            `frequency`: `yearly`, `byWeekNo`: [20] | Every year, on further conditions""")
    void aRuleIsWorded(String rule, String words) {
        assertThat(RuleWords.of(json(rule))).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `start`: `2027-03-28T01:30:00`, `duration`: `PT1H`, `timeZone`: `Europe/Berlin` | Sunday 28 March 2027, 01:30–03:30 (Europe/Berlin)
            `start`: `2027-03-01T23:00:00`, `duration`: `PT2H` | Monday 1 March 2027, 23:00 – Tuesday 2 March 2027, 01:00 (local time)
            `start`: `2027-03-01T09:00:00`, `timeZone`: `Etc/UTC` | Monday 1 March 2027, 09:00 (UTC)
            `start`: `2027-03-01T00:00:00`, `duration`: `P1D`, `showWithoutTime`: true | Monday 1 March 2027, all day
            `start`: `2027-03-01T00:00:00`, `duration`: `P2D`, `showWithoutTime`: true | Monday 1 March 2027 – Tuesday 2 March 2027, all day
            `start`: `2027-03-01T10:00:00`, `duration`: `PT9H`, `timeZone`: `Europe/Berlin`, `endTimeZone`: `America/New_York` | Monday 1 March 2027, 10:00 (Europe/Berlin) – Monday 1 March 2027, 13:00 (America/New York)""")
    void aPeriodIsOnTheEventsOwnClock(String event, String words) {
        assertThat(Dates.period(json(event))).isEqualTo(words);
    }

    @Test
    void exceptionsStillToComeAreFirstAndAnswersAreNone() {
        assertThat(fact("Exceptions", json("""
                `start`: `2027-03-01T09:00:00`, `recurrenceRule`: {`frequency`: `weekly`}, `recurrenceOverrides`: {
                  `2027-03-08T09:00:00`: {`excluded`: true}, `2027-03-15T09:00:00`: {`start`: `2027-03-16T10:00:00`}, `2027-03-17T09:00:00`: {},
                  `2027-03-22T09:00:00`: {`participants/a/participationStatus`: `declined`}, `2027-03-29T09:00:00`: {`title`: `Other`}}""")))
                .containsExactly(
                        "Mon 15 Mar 2027 is now Tuesday 16 March 2027, 10:00 (local time)",
                        "Also on Wednesday 17 March 2027, 09:00 (local time)",
                        "Mon 29 Mar 2027 has details of its own",
                        "Not on Mon 8 Mar 2027");
    }

    @Test
    void aLongListSaysHowManyMoreThereAre() {
        ObjectNode request = json("`method`: `request`");
        IntStream.range(0, 23)
                .forEach(n -> request.withObjectProperty("participants")
                        .putObject("p" + n)
                        .put("calendarAddress", "mailto:" + n + "@example.com"));

        assertThat(fact("Guests", request)).hasSize(21).endsWith("and 3 more");
    }

    @Test
    void anHtmlDescriptionBecomesText() {
        assertThat(Summary.of(
                                json(
                                        "`descriptionContentType`: `text/html`, `description`: `<p>Tea &amp; <b>cake</b></p>at four`"),
                                Instant.EPOCH)
                        .description())
                .isEqualTo("Tea & cake\nat four");
    }

    @Test
    void aTaskIsToldByWhenItIsDueAndHowFarItHasGot() {
        ObjectNode task = json("""
    `@type`: `Task`, `start`: `2027-03-15T00:00:00`, `due`: `2027-03-16T00:00:00`, `showWithoutTime`: true,
    `progress`: `in-process`, `percentComplete`: 40, `recurrenceRule`: {`frequency`: `weekly`},
    `recurrenceOverrides`: {`2027-03-22T00:00:00`: {`progress`: `completed`}, `2027-03-29T00:00:00`: {`progress`: `cancelled`},
      `2027-04-05T00:00:00`: {`due`: `2027-04-09T00:00:00`}}""");
        assertThat(fact("First time", task)).containsExactly("Starts Monday 15 March 2027; due Tuesday 16 March 2027");
        assertThat(fact("Progress", task)).containsExactly("In process, 40% done");
        assertThat(fact("Exceptions", task))
                .containsExactly(
                        "Mon 22 Mar 2027 is done",
                        "Not on Mon 29 Mar 2027",
                        "Mon 5 Apr 2027 is now: Starts Monday 5 April 2027; due Friday 9 April 2027");
    }
}
