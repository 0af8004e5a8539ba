package org.kalends.jscalendar.recurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jscalendar.time.DateTimes;

class ExpansionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FREQ=WEEKLY;BYDAY=MO;COUNT=3 | 20250305,20250310,20250317
            FREQ=DAILY;COUNT=0 | 20250305
            FREQ=DAILY;UNTIL=20200101 | 20250305
            FREQ=DAILY;UNTIL=20250307 | 20250305,20250306,20250307
            FREQ=YEARLY;BYMONTHDAY=1,9;COUNT=4 | 20250305,20250309,20260301,20260309
            FREQ=YEARLY;BYWEEKNO=53;BYDAY=FR;COUNT=3 | 20250305,20270101,20321231
            FREQ=YEARLY;BYWEEKNO=1;BYDAY=MO;COUNT=3 | 20250305,20251229,20270104
            FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;COUNT=3 | 20950305,20960229,21040229
            FREQ=HOURLY;BYMONTH=12;COUNT=3 | 20250105,20251201,20251201T010000
            FREQ=MONTHLY;BYMONTHDAY=1,30,31;SKIP=FORWARD;COUNT=4 | 20250131,20250201,20250301,20250330
            FREQ=MONTHLY;BYMONTHDAY=-31;SKIP=BACKWARD;COUNT=4 | 20250101,20250131,20250301,20250331
            FREQ=YEARLY;BYYEARDAY=366;SKIP=FORWARD;COUNT=2 | 20241231,20281231
            FREQ=YEARLY;RSCALE=HEBREW;COUNT=3 | 20241003,20250923,20260912
            FREQ=YEARLY;RSCALE=PERSIAN;COUNT=3 | 20240320,20250321,20260321
            FREQ=YEARLY;RSCALE=CHINESE;COUNT=3 | 20240210,20250129,20260217
            FREQ=YEARLY;RSCALE=CHINESE;BYMONTH=12L;BYMONTHDAY=1;SKIP=FORWARD;COUNT=3 | 20240301,20250129,20260217
            FREQ=YEARLY;RSCALE=ETHIOPIC;BYMONTH=13;BYMONTHDAY=6;SKIP=FORWARD;COUNT=2 | 20230911,20240911
            FREQ=YEARLY;RSCALE=ISLAMIC-UMALQURA;COUNT=2 | 20240311,20250301
            FREQ=YEARLY;INTERVAL=3000 | 20250305,50250305,80250305
            FREQ=DAILY | 99991230,99991231
            FREQ=WEEKLY;COUNT=2 | 00010101,00010108
            """)
    void givesExactlyTheseDatesFromTheFirst(String rule, String dates) {
        List<LocalDateTime> expected = Rules.times(dates);
        assertThat(Rules.list(Rules.expand(rule, expected.get(0)).between(DateTimes.MIN, DateTimes.MAX)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30",
                "FREQ=SECONDLY;BYMONTH=2;BYMONTHDAY=30",
                "FREQ=SECONDLY;INTERVAL=2;BYSECOND=1",
                "FREQ=SECONDLY;BYSETPOS=2",
                "FREQ=MINUTELY;BYSECOND=60",
                "FREQ=DAILY;INTERVAL=7;BYDAY=MO",
                "FREQ=WEEKLY;BYSETPOS=2",
                "FREQ=MONTHLY;BYDAY=6MO;COUNT=9",
                "FREQ=YEARLY;BYWEEKNO=20;BYMONTH=1",
                "FREQ=YEARLY;INTERVAL=9007199254740991",
                "FREQ=SECONDLY;INTERVAL=9007199254740991",
                "FREQ=WEEKLY;INTERVAL=9007199254740991;COUNT=9",
                "FREQ=MONTHLY;INTERVAL=9007199254740991;SKIP=FORWARD;RSCALE=HEBREW"
            })
    void aRuleThatNeverMatchesEndsCheaply(String rule) {
        LocalDateTime start = Rules.time("20250305");
        WorkBudget budget = new WorkBudget(200_000);
        Expansion expansion = RecurrenceRule.of(Rules.json(rule)).expand(start, budget);
        assertThat(Rules.list(expansion.between(DateTimes.MIN, DateTimes.MAX))).containsExactly(start);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FREQ=DAILY | 31
            FREQ=DAILY;COUNT=27404 | 10
            FREQ=WEEKLY;BYDAY=MO,WE,FR;COUNT=100000 | 13
            FREQ=MONTHLY;BYDAY=-1FR | 1
            FREQ=YEARLY | 1
            FREQ=SECONDLY;BYHOUR=0;BYMINUTE=0;BYSECOND=0;COUNT=9007199254740991 | 31
            """)
    void aMonthOfASeriesFrom1975CostsByTheMonth(String rule, int expected) {
        LocalDateTime start = Rules.time("19750101");
        LocalDateTime from = Rules.time("20500101");
        WorkBudget budget = new WorkBudget(400);
        Expansion expansion = RecurrenceRule.of(Rules.json(rule)).expand(start, budget);
        assertThat(Rules.list(expansion.between(from, from.plusMonths(1).minusSeconds(1))))
                .hasSize(expected);
    }

    @Test
    void theEndOfAHugeCountIsFoundByArithmetic() {
        LocalDateTime start = Rules.time("20250305T090000");
        Expansion expansion = RecurrenceRule.of(Rules.json("FREQ=SECONDLY;INTERVAL=7;COUNT=10000000001"))
                .expand(start, new WorkBudget(200));
        assertThat(expansion.upperBound()).isEqualTo(start.plusSeconds(70_000_000_000L));
    }

    @Test
    void tooMuchWorkIsAnErrorAndNotAShortList() {
        LocalDateTime start = Rules.time("20250305");
        Expansion expansion = RecurrenceRule.of(Rules.json("FREQ=SECONDLY")).expand(start, new WorkBudget(10_000));
        assertThatThrownBy(() -> Rules.list(expansion.between(start, start.plusDays(1))))
                .isInstanceOf(BudgetExceededException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gregorian",
                "hebrew",
                "chinese",
                "dangi",
                "islamic",
                "islamic-umalqura",
                "ethiopic",
                "persian",
                "indian"
            })
    void everyCalendarReachesTheFirstAndLastYears(String rscale) {
        String rule = "FREQ=MONTHLY;SKIP=BACKWARD;BYMONTHDAY=1;RSCALE=" + rscale;
        Expansion expansion = Rules.expand(rule, DateTimes.MIN);
        assertThat(Rules.list(expansion.between(DateTimes.MIN.plusSeconds(1), DateTimes.MIN.plusYears(1))))
                .hasSizeBetween(12, 13);
        assertThat(Rules.list(expansion.between(DateTimes.MAX.minusYears(1), DateTimes.MAX.plusYears(9))))
                .hasSizeBetween(12, 13);
    }
}
